using Microsoft.Extensions.Logging;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Searching.Matching;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Expanding;
using Opac.Aggregation.Thesaurus.Lookup;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Aggregation.Searching;

/// <summary>
/// The one way to the archives, so that the access rules and limits hold for every entrance. Thread-safe.
/// </summary>
/// <remarks>
/// A search takes four steps. <see cref="ResolveScope"/> decides which archives are asked. The thesaurus and the
/// collection are applied to the query, for each archive. A <see cref="QueryPreparer"/> gives its words their forms and
/// their weights. Last, the <see cref="SearchRunner"/> asks the archives and merges their hits.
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
    private readonly ArchiveDirectory directory = new(settings, archives);
    private readonly Dispatcher dispatcher = new(loopGuard, new TargetInvoker(log), observer);

    public SearchSettings Settings => settings;

    /// <summary>Every archive of the site, whoever may search it.</summary>
    public IReadOnlyList<Archive> Archives => archives;

    private SearchRunner Runner => new(settings.RecordsPerPage, dispatcher, CreatePreparer);

    /// <summary>Parses a query, which may name the elements of this site.</summary>
    /// <exception cref="QueryException">The text is not a valid query.</exception>
    public Query ParseQuery(string text) => QueryParser.Parse(text, settings.Elements);

    /// <summary>Reads what a person has typed, in a mode. <see cref="SearchRequest.For"/> takes the result.</summary>
    /// <inheritdoc cref="QueryReader.Read" path="/exception"/>
    public QueryReading ReadQuery(string text, MatchMode match) => QueryReader.Read(text, settings.Elements, match);

    /// <summary>Runs a search, and returns one page once every archive has answered or failed.</summary>
    /// <exception cref="RequestException">
    /// The request names an unknown archive or collection, or exceeds a limit.
    /// </exception>
    /// <exception cref="BusyException">The page is a deep one, and too many others are under way.</exception>
    public Task<SearchResult> SearchAsync(SearchRequest request, CancellationToken cancellation) =>
        Runner.SearchAsync(request, cancellation);

    /// <summary>
    /// Runs a search, and yields its result again as more archives answer, at lengthening intervals. In the last result
    /// no archive is pending.
    /// </summary>
    /// <inheritdoc cref="SearchAsync" path="/exception"/>
    public IAsyncEnumerable<SearchResult> WatchAsync(SearchRequest request, CancellationToken cancellation) =>
        Runner.WatchAsync(request, cancellation);

    /// <summary>
    /// Prepares a list of every hit, whatever the request's limit and offset. It is never loosened, so
    /// <see cref="MatchMode.Best"/> lists what <see cref="MatchMode.Forms"/> does.
    /// </summary>
    /// <inheritdoc cref="ResolveScope" path="/exception"/>
    public FullResult ListAll(SearchRequest request)
    {
        var expandedQueries = ExpandParts(request);
        var listings = expandedQueries.ConvertAll(query => new ArchiveListing(
            query.ToArchiveQuery(),
            request,
            dispatcher
        ));
        return new FullResult(listings, request, PrepareAsync);

        async Task<List<ArchiveQuery>> PrepareAsync(CancellationToken cancellation)
        {
            var settled = await Runner.SettleReadingAsync(request with { Limit = null }, cancellation);
            var preparer = CreatePreparer(settled, cancellation);
            return await preparer.PrepareAsync(Loosening.None);
        }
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
        var hasLooped = request.Targets.Count == 0 && dispatcher.LoopGuard.HasReturned(request.Via);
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
    /// collection's condition. The condition is not translated, and no word has its other forms yet.
    /// </summary>
    /// <exception cref="QueryException"><c>about(…)</c> names no concept.</exception>
    /// <inheritdoc cref="ResolveScope" path="/exception"/>
    public List<ArchiveQuery> Expand(SearchRequest request) =>
        ExpandParts(request).ConvertAll(query => query.ToArchiveQuery());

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

    /// <summary>Loads the words of the catalogues in one language that the caller may search, however slow.</summary>
    public Task<Lexicon> LoadLexiconAsync(string language, Caller caller, CancellationToken cancellation) =>
        new CatalogueWords(cancellation, isPatient: true).LoadLexiconAsync(directory.GetArchives([], caller), language);

    /// <summary>Returns the thesaurus without what was collected from archives hidden from the caller.</summary>
    public ThesaurusView ThesaurusFor(Caller caller) =>
        new(thesaurus.CurrentReader, id =>
            Concept.IsArchiveOfOtherNode(id) || directory.FindArchive(id, caller) is not null
        );

    /// <summary>Prepares to browse the archives with those ids, or for an empty list all that the caller may.</summary>
    /// <inheritdoc cref="ArchiveDirectory.GetArchives" path="/exception"/>
    public BrowseService BrowseServiceFor(IReadOnlyList<string> archiveIds, Caller caller) =>
        new(directory.GetArchives(archiveIds, caller), dispatcher.Invoker);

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

    private QueryPreparer CreatePreparer(SearchRequest request, CancellationToken cancellation) =>
        new(
            request,
            ExpandParts(request),
            () => directory.GetArchives([], request.Caller),
            new CatalogueWords(cancellation)
        );

    private List<ExpandedQuery> ExpandParts(SearchRequest request)
    {
        // A form's rows are parsed one by one, and each is within the limit.
        if (Wildcards.AreTooManyIn(request.FilteredQuery))
        {
            throw QueryException.TooManyPatterns();
        }

        var scope = ResolveScope(request);
        var expandQuery = PrepareExpansion(request.Query, request.Expansion, () => request.Caller);
        var expandFilter = PrepareIfPresent(request.Filter, request.Expansion);
        var expandCondition = PrepareIfPresent(scope.Collection?.Condition, ExpansionOptions.None);
        return [.. scope.Archives.Select(ExpandFor)];

        Func<TargetDefinition, Expansion>? PrepareIfPresent(Query? query, ExpansionOptions options) =>
            query is null ? null : PrepareExpansion(query, options, () => request.Caller);

        ExpandedQuery ExpandFor(Archive archive)
        {
            var target = archive.Definition;
            return new ExpandedQuery(
                archive,
                expandQuery(target),
                expandFilter?.Invoke(target),
                expandCondition?.Invoke(target)
            );
        }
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
        var reply = await dispatcher.Invoker.InvokeAsync(
            archive,
            (deadline, token) => target.FindAsync(identifier, deadline, token),
            cancellation
        );
        if (reply.FailureKind != FailureKind.Unanswerable || title is null)
        {
            return reply;
        }

        return await dispatcher.Invoker.InvokeAsync(
            archive,
            (deadline, token) => IdentifierSearch.FindByTitleAsync(target, identifier, title, deadline, token),
            cancellation
        );
    }
}
