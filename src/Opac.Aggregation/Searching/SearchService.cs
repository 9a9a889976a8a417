using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Expanding;
using Opac.Aggregation.Thesaurus.Lookup;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Aggregation.Searching;

/// <summary>The one way to the archives, so that access rules and limits hold for every entrance. Thread-safe.</summary>
internal sealed class SearchService(SearchSettings settings, IReadOnlyList<Archive> archives, FederationLoopGuard ring, ILogger log, ISearchObserver observer, ThesaurusStore thesaurus)
{
    // A result that is whole by then is shown only once.
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(400);

    private readonly TargetInvoker inquirer = new(log);

    public SearchSettings Settings => settings;

    public IReadOnlyList<Archive> Archives => archives;

    /// <summary>Whether the caller may search here at all.</summary>
    public bool Admits(Caller caller) => caller.IsInAny(settings.Groups);

    public IEnumerable<TargetDefinition> TargetsFor(Caller caller) => archives.Select(archive => archive.Definition).Where(target => MaySearch(caller, target));

    /// <summary>Those with an archive that the caller may search, each after its parent.</summary>
    public IEnumerable<RecordCollection> CollectionsFor(Caller caller) => settings.Collections.Where(collection => TargetsFor(caller).Any(collection.Has));

    /// <exception cref="QueryException">The text is no query.</exception>
    public Query Parse(string text) => QueryParser.Parse(text, settings.Elements);

    /// <exception cref="RequestException">The request names an unknown archive or collection, or is past a limit.</exception>
    public async Task<SearchResult> SearchAsync(SearchRequest request, CancellationToken cancellation)
    {
        using var dispatch = Start(request, cancellation);
        await dispatch.AllAnswered;
        return await dispatch.ResultAsync();
    }

    /// <summary>The result as it grows, at lengthening intervals. In the last one no archive is pending.</summary>
    /// <inheritdoc cref="SearchAsync"/>
    public async IAsyncEnumerable<SearchResult> WatchAsync(SearchRequest request, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var dispatch = Start(request, cancellation);
        var wait = FirstPause;
        for (var pause = FirstPause / 4; ; (wait, pause) = (pause, pause * 2))
        {
            await dispatch.AllAnswered.WaitAsync(wait, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var result = await dispatch.ResultAsync();
            yield return result;
            if (!result.IsPending)
            {
                yield break;
            }

            await dispatch.NewsSince(result);
        }
    }

    /// <summary>Every hit, whatever the request's limit and offset.</summary>
    /// <inheritdoc cref="SearchAsync"/>
    public FullResult List(SearchRequest request) =>
        new([.. Expand(request).Select(one => new ArchiveListing(one.Archive, one.Expansion, request, ring, inquirer))], request.Sort);

    /// <summary>What each archive is asked: the query as the thesaurus widens it, within the collection's condition, which is not translated.</summary>
    /// <exception cref="QueryException"><c>about(…)</c> names no concept.</exception>
    /// <inheritdoc cref="SearchAsync"/>
    public List<(Archive Archive, Expansion Expansion)> Expand(SearchRequest request)
    {
        var (chosen, collection) = Resolve(request);
        var asked = Expanding(request.Query, request.Expansion, () => request.Caller);
        var condition = collection?.Condition is { } own ? Expanding(own, ExpansionOptions.None, () => request.Caller) : null;
        return [.. chosen.Select(archive => (archive, asked(archive.Definition).Within(condition?.Invoke(archive.Definition))))];
    }

    /// <param name="caller">Asked only where the thesaurus is needed.</param>
    /// <exception cref="QueryException"><c>about(…)</c> names no concept.</exception>
    public Func<TargetDefinition, Expansion> Expanding(Query query, ExpansionOptions options, Func<Caller> caller) =>
        options.Ways.Count > 0 || QueryAlgebra.Leaves(query).Any(leaf => leaf is Query.About) ? For(new QueryExpander(ThesaurusFor(caller()), query, options)) : _ => new Expansion(query, []);

    public bool MaySearch(Caller caller, TargetDefinition target) => Admits(caller) && caller.IsInAny(target.Groups);

    public ThesaurusView ThesaurusFor(Caller caller) =>
        new(thesaurus.Current, id => Concept.IsSharedUse(id) || TargetsFor(caller).Any(target => target.Id.Equals(id, StringComparison.OrdinalIgnoreCase)));

    /// <exception cref="NotFoundException">An id is unknown.</exception>
    public BrowseService BrowseServiceFor(IReadOnlyList<string> targets, Caller caller) => new(Choose(targets, caller), inquirer);

    /// <param name="title">Words of its title, by which to search an archive that cannot be asked for an identifier.</param>
    /// <exception cref="NotFoundException">There is no such archive or record.</exception>
    /// <exception cref="TargetException">The archive did not answer.</exception>
    public async Task<FoundRecord> FindAsync(string target, string identifier, Caller caller, CancellationToken cancellation, string? title = null)
    {
        var (archive, clean) = (Named(target, caller), CleanText.Of(identifier));
        var answer = await inquirer.AskAsync(archive, (deadline, token) => archive.Target.FindAsync(clean, deadline, token), cancellation);
        if (answer.FailureKind == FailureKind.Unanswerable && title is not null)
        {
            answer = await inquirer.AskAsync(archive, (deadline, token) => IdentifierSearch.FindByTitleAsync(archive.Target, clean, title, deadline, token), cancellation);
        }

        return answer.Failure is not null ? throw new TargetException($"The archive '{archive.Definition.Id}' failed. {answer.Failure}") { Kind = answer.FailureKind }
            : answer.Value is { } record ? new FoundRecord(archive.Definition, record)
            : throw new NotFoundException(LocalizableText.Of("The archive '{0}' has no record '{1}'.", archive.Definition.Id, CleanText.Excerpt(identifier)));
    }

    /// <summary>In the configuration's order, so that the merged list does not depend on the order of <paramref name="ids"/>.</summary>
    /// <exception cref="NotFoundException">An id is unknown.</exception>
    public IReadOnlyList<Archive> Choose(IReadOnlyList<string> ids, Caller caller)
    {
        var named = ids.Select(id => Named(id, caller)).ToHashSet(ReferenceEqualityComparer.Instance);
        return [.. archives.Where(archive => ids.Count == 0 ? MaySearch(caller, archive.Definition) : named.Contains(archive))];
    }

    /// <exception cref="NotFoundException">There is no such archive.</exception>
    public Archive Named(string id, Caller caller) =>
        archives.FirstOrDefault(archive => archive.Definition.Id.Equals(id, StringComparison.OrdinalIgnoreCase) && MaySearch(caller, archive.Definition))
        ?? throw new NotFoundException(LocalizableText.Of("There is no archive '{0}'. {1}", CleanText.Excerpt(id), Expected(TargetsFor(caller).Select(target => target.Id))));

    /// <exception cref="NotFoundException">There is no such collection.</exception>
    public RecordCollection CollectionNamed(string id, Caller caller) =>
        CollectionsFor(caller).FirstOrDefault(collection => collection.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
        ?? throw new NotFoundException(LocalizableText.Of("There is no collection '{0}'. {1}", CleanText.Excerpt(id), Expected(CollectionsFor(caller).Select(known => known.Id))));

    /// <summary>The archives to ask, and the collection.</summary>
    /// <inheritdoc cref="SearchAsync"/>
    public (IReadOnlyList<Archive> Archives, RecordCollection? Collection) Resolve(SearchRequest request)
    {
        // A search of this whole node that has come back to it is being answered already.
        var chosen = request.Targets.Count == 0 && ring.HasReturned(request.Via) ? [] : Choose(request.Targets, request.Caller);
        if (string.IsNullOrEmpty(request.Collection))
        {
            return (chosen, null);
        }

        var collection = CollectionNamed(request.Collection, request.Caller);
        return chosen.Where(archive => collection.Has(archive.Definition)).ToList() is [_, ..] members
            ? (members, collection)
            : throw new RequestException(LocalizableText.Of("None of the chosen archives is in the collection '{0}'.", collection.Id));
    }

    private static Func<TargetDefinition, Expansion> For(QueryExpander expander) => archive => expander.For(archive.Language, archive.IsLive);

    private static LocalizableText Expected(IEnumerable<string> ids) =>
        string.Join(", ", ids) is { Length: > 0 } known ? LocalizableText.Of("Expected one of: {0}.", known) : LocalizableText.Of("None is configured.");

    private SearchExecution Start(SearchRequest request, CancellationToken cancellation)
    {
        var limit = request.Limit ?? settings.RecordsPerPage;
        if (limit is < 0 or > Limits.PageSize)
        {
            throw new RequestException(FormattableString.Invariant($"The limit must be from 0 to {Limits.PageSize:N0} records; it is {limit}."));
        }

        return request.Offset >= 0
            ? new SearchExecution(Expand(request), request, limit, ring, inquirer, observer, cancellation)
            : throw new RequestException(FormattableString.Invariant($"The offset must be 0 or more; it is {request.Offset}."));
    }
}
