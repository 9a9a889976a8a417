using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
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

/// <summary>
/// The one way to the archives, so that the access rules and limits hold for every entrance. Thread-safe.
/// </summary>
/// <remarks>
/// A search takes three steps. <see cref="ResolveScope"/> decides which archives are asked. Then the thesaurus and the
/// collection are applied to the query, for each archive. Last, a <see cref="SearchExecution"/> asks the archives and
/// merges their hits.
/// </remarks>
internal sealed class SearchService(
    SearchSettings settings,
    IReadOnlyList<Archive> archives,
    FederationLoopGuard loopGuard,
    ILogger log,
    ISearchObserver observer,
    ThesaurusStore thesaurus
)
{
    // A watched search that ends within this time is shown only once, and does not flicker.
    private static readonly TimeSpan FirstResultDelay = TimeSpan.FromMilliseconds(400);

    // The time between later results starts at this, and doubles with each of them.
    private static readonly TimeSpan FirstUpdateDelay = TimeSpan.FromMilliseconds(100);

    private readonly ArchiveDirectory directory = new(settings, archives);
    private readonly TargetInvoker invoker = new(log);

    public SearchSettings Settings => settings;

    /// <summary>Every archive of the site, whoever may search it.</summary>
    public IReadOnlyList<Archive> Archives => archives;

    /// <summary>Parses a query, which may name the elements of this site.</summary>
    /// <exception cref="QueryException">The text is not a valid query.</exception>
    public Query ParseQuery(string text) => QueryParser.Parse(text, settings.Elements);

    /// <summary>Runs a search, and returns one page once every archive has answered or failed.</summary>
    /// <exception cref="RequestException">
    /// The request names an unknown archive or collection, or exceeds a limit.
    /// </exception>
    public async Task<SearchResult> SearchAsync(SearchRequest request, CancellationToken cancellation)
    {
        using var execution = StartSearch(request, cancellation);
        await execution.AllAnswered;
        return await execution.BuildResultAsync();
    }

    /// <summary>
    /// Runs a search, and yields its result again as more archives answer, at lengthening intervals. In the last result
    /// no archive is pending.
    /// </summary>
    /// <inheritdoc cref="SearchAsync" path="/exception"/>
    public async IAsyncEnumerable<SearchResult> WatchAsync(
        SearchRequest request,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        using var execution = StartSearch(request, cancellation);
        var result = await BuildResultWithinAsync(execution, FirstResultDelay, cancellation);
        yield return result;

        for (var delay = FirstUpdateDelay; result.IsPending; delay *= 2)
        {
            await execution.WaitForNextReplyAsync(result);
            result = await BuildResultWithinAsync(execution, delay, cancellation);
            yield return result;
        }
    }

    /// <summary>Prepares a list of every hit, whatever the request's limit and offset.</summary>
    /// <inheritdoc cref="ResolveScope" path="/exception"/>
    public FullResult ListAll(SearchRequest request)
    {
        var listings = new List<ArchiveListing>();
        foreach (var (archive, expansion) in Expand(request))
        {
            listings.Add(new ArchiveListing(archive, expansion, request, loopGuard, invoker));
        }

        return new FullResult(listings, request.Sort);
    }

    /// <summary>Fetches one record by its identifier.</summary>
    /// <param name="title">
    /// Words of the record's title, by which to search an archive that cannot be asked for an identifier.
    /// </param>
    /// <exception cref="NotFoundException">There is no such archive or record.</exception>
    /// <exception cref="TargetException">The archive did not answer.</exception>
    public async Task<FoundRecord> FindRecordAsync(
        string archiveId,
        string identifier,
        Caller caller,
        CancellationToken cancellation,
        string? title = null
    )
    {
        var archive = directory.GetArchive(archiveId, caller);
        var definition = archive.Definition;
        var reply = await FetchRecordAsync(archive, CleanText.Of(identifier), title, cancellation);
        if (reply.HasFailed)
        {
            var message = $"The archive '{definition.Id}' failed. {reply.Failure}";
            throw new TargetException(message) { Kind = reply.FailureKind };
        }

        if (reply.Value is not { } record)
        {
            throw new NotFoundException(
                LocalizableText.Of(
                    "The archive '{0}' has no record '{1}'.",
                    definition.Id,
                    CleanText.Excerpt(identifier)
                )
            );
        }

        return new FoundRecord(definition, record);
    }

    /// <summary>Decides which archives a request searches, and within which collection.</summary>
    /// <exception cref="RequestException">
    /// The request names an unknown archive or collection, or none of its archives is in its collection.
    /// </exception>
    public SearchScope ResolveScope(SearchRequest request)
    {
        // A search of this whole node that has come back to it is being answered already.
        var hasLooped = request.Targets.Count == 0 && loopGuard.HasReturned(request.Via);
        var chosen = hasLooped ? [] : directory.GetArchives(request.Targets, request.Caller);
        if (string.IsNullOrEmpty(request.Collection))
        {
            return new SearchScope(chosen, Collection: null);
        }

        var collection = directory.GetCollection(request.Collection, request.Caller);
        var members = chosen.Where(archive => collection.Includes(archive.Definition)).ToList();
        if (members.Count == 0)
        {
            throw new RequestException(
                LocalizableText.Of("None of the chosen archives is in the collection '{0}'.", collection.Id)
            );
        }

        return new SearchScope(members, collection);
    }

    /// <summary>
    /// Works out what each archive in the request's scope is asked: the query as the thesaurus widens it, within the
    /// collection's condition. The condition is not translated.
    /// </summary>
    /// <exception cref="QueryException"><c>about(…)</c> names no concept.</exception>
    /// <inheritdoc cref="ResolveScope" path="/exception"/>
    public List<ArchiveQuery> Expand(SearchRequest request) => ExpandWithin(ResolveScope(request), request);

    /// <summary>Looks a query up in the thesaurus, and returns a function that expands it for an archive.</summary>
    /// <param name="getCaller">Supplies the caller. It is called only if the query needs the thesaurus.</param>
    /// <exception cref="QueryException"><c>about(…)</c> names no concept.</exception>
    public Func<TargetDefinition, Expansion> PrepareExpansion(
        Query query,
        ExpansionOptions options,
        Func<Caller> getCaller
    )
    {
        var needsThesaurus = options.Ways.Count > 0 || QueryAlgebra.Leaves(query).Any(leaf => leaf is Query.About);
        if (!needsThesaurus)
        {
            return _ => new Expansion(query, []);
        }

        var expander = QueryExpander.Create(ThesaurusFor(getCaller()), query, options);
        return definition => expander.ExpandFor(definition.Language, definition.IsLive);
    }

    /// <summary>Returns the thesaurus without what was collected from archives hidden from the caller.</summary>
    public ThesaurusView ThesaurusFor(Caller caller) =>
        new(thesaurus.CurrentReader, id =>
            Concept.IsArchiveOfOtherNode(id) || directory.FindArchive(id, caller) is not null
        );

    /// <summary>Prepares to browse the archives with those ids, or for an empty list all that the caller may.</summary>
    /// <inheritdoc cref="ArchiveDirectory.GetArchives" path="/exception"/>
    public BrowseService BrowseServiceFor(IReadOnlyList<string> archiveIds, Caller caller) =>
        new(directory.GetArchives(archiveIds, caller), invoker);

    /// <inheritdoc cref="ArchiveDirectory.MaySearchSite"/>
    public bool MaySearchSite(Caller caller) => directory.MaySearchSite(caller);

    /// <inheritdoc cref="ArchiveDirectory.MaySearch"/>
    public bool MaySearch(Caller caller, TargetDefinition target) => directory.MaySearch(caller, target);

    /// <inheritdoc cref="ArchiveDirectory.TargetsFor"/>
    public IEnumerable<TargetDefinition> TargetsFor(Caller caller) => directory.TargetsFor(caller);

    /// <inheritdoc cref="ArchiveDirectory.CollectionsFor"/>
    public IEnumerable<RecordCollection> CollectionsFor(Caller caller) => directory.CollectionsFor(caller);

    /// <inheritdoc cref="ArchiveDirectory.GetArchive"/>
    public Archive GetArchive(string id, Caller caller) => directory.GetArchive(id, caller);

    /// <inheritdoc cref="ArchiveDirectory.GetArchives"/>
    public IReadOnlyList<Archive> GetArchives(IReadOnlyList<string> ids, Caller caller) =>
        directory.GetArchives(ids, caller);

    /// <inheritdoc cref="ArchiveDirectory.GetCollection"/>
    public RecordCollection GetCollection(string id, Caller caller) => directory.GetCollection(id, caller);

    /// <summary>Builds the result as soon as every archive has answered, or else after the delay.</summary>
    private static async Task<SearchResult> BuildResultWithinAsync(
        SearchExecution execution,
        TimeSpan delay,
        CancellationToken cancellation
    )
    {
        // Running out of time is expected here. If the caller has left, building the result throws.
        var wait = execution.AllAnswered.WaitAsync(delay, cancellation);
        await wait.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return await execution.BuildResultAsync();
    }

    private static void ValidatePage(int offset, int limit)
    {
        if (limit is < 0 or > Limits.PageSize)
        {
            throw new RequestException(
                FormattableString.Invariant($"The limit must be from 0 to {Limits.PageSize:N0} records; it is {limit}.")
            );
        }

        if (offset < 0)
        {
            throw new RequestException(FormattableString.Invariant($"The offset must be 0 or more; it is {offset}."));
        }
    }

    private SearchExecution StartSearch(SearchRequest request, CancellationToken cancellation)
    {
        var limit = request.Limit ?? settings.RecordsPerPage;
        ValidatePage(request.Offset, limit);

        var scope = ResolveScope(request);
        var queries = ExpandWithin(scope, request);
        return SearchExecution.Start(queries, request, limit, loopGuard, invoker, observer, cancellation);
    }

    private List<ArchiveQuery> ExpandWithin(SearchScope scope, SearchRequest request)
    {
        var expandQuery = PrepareExpansion(request.Query, request.Expansion, () => request.Caller);
        var expandCondition = scope.Collection?.Condition is { } condition
            ? PrepareExpansion(condition, ExpansionOptions.None, () => request.Caller)
            : null;

        var queries = new List<ArchiveQuery>(scope.Archives.Count);
        foreach (var archive in scope.Archives)
        {
            var queryExpansion = expandQuery(archive.Definition);
            var conditionExpansion = expandCondition?.Invoke(archive.Definition);
            queries.Add(new ArchiveQuery(archive, queryExpansion.RestrictTo(conditionExpansion)));
        }

        return queries;
    }

    /// <summary>Asks an archive for a record by its identifier, or by its title where that is the only way.</summary>
    private async Task<TargetReply<Record?>> FetchRecordAsync(
        Archive archive,
        string identifier,
        string? title,
        CancellationToken cancellation
    )
    {
        var target = archive.Target;
        var reply = await invoker.InvokeAsync(
            archive,
            (deadline, token) => target.FindAsync(identifier, deadline, token),
            cancellation
        );
        if (reply.FailureKind != FailureKind.Unanswerable || title is null)
        {
            return reply;
        }

        return await invoker.InvokeAsync(
            archive,
            (deadline, token) => IdentifierSearch.FindByTitleAsync(target, identifier, title, deadline, token),
            cancellation
        );
    }
}
