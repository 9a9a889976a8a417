using Microsoft.Extensions.Logging;
using NodaTime;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text.Morphology;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Registry;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>The target of a catalogue: an archive whose records Opac stores and indexes itself.</summary>
internal sealed class LocalCatalogue : ISearchTarget, IBrowsable, IIndexedTarget, IChangeFeed, IHarvestable
{
    // This is more than a page, so that a programme on the page is also recognised further down this archive's hits.
    private const int MinHitsToMerge = 100;

    // A large import on another node takes this one longer to index than a search can wait. So over a shared store,
    // a search waits for this share of its time-out, and then settles for the index as it is.
    private const double IndexWaitShare = 0.25;

    private readonly IClock clock;
    private readonly ILogger log;
    private readonly CatalogueInspector inspector;
    private readonly IndexUpdater indexUpdater;
    private readonly CurrentIndex index;
    private readonly CatalogueReader reader;
    private readonly CatalogueBrowser browser;
    private readonly CatalogueChangeFeed changeFeed;
    private readonly UpstreamClient? upstream;

    private LocalCatalogue(TargetDefinition definition, CatalogueSettings settings, TargetContext context)
    {
        Definition = definition;
        Settings = settings;
        Storage = new CatalogueStorage(context.Location, definition.Id, definition.Language);
        Registration = new CatalogueRegistration(StoreOwner.Of(definition), Storage);

        TimeSpan? maxIndexWait = context.Location.IsShared ? definition.Timeout * IndexWaitShare : null;
        clock = context.Clock;
        log = context.Log;
        inspector = new CatalogueInspector(definition, settings, Storage);
        indexUpdater = new IndexUpdater(definition.Id, Storage, context.Log);
        index = new CurrentIndex(Storage, inspector, indexUpdater);
        reader = new CatalogueReader(Storage, index, inspector, maxIndexWait);
        browser = new CatalogueBrowser(reader, Storage, definition.Language);
        changeFeed = new CatalogueChangeFeed(Storage, inspector, clock);
        upstream = settings.Upstream is null ? null : new UpstreamClient(settings.Upstream.Open(definition, context));
    }

    public static TargetType TargetType { get; } = new(CatalogueSettings.TypeName, ReadTargetFile);

    public TargetDefinition Definition { get; }

    public CatalogueSettings Settings { get; }

    public CatalogueStorage Storage { get; }

    public CatalogueRegistration Registration { get; }

    /// <summary>What a person is told while a change waits for the catalogue.</summary>
    public string WaitingMessage => $"Waiting for another import into '{Definition.Id}' to end.";

    public string Mark => changeFeed.Mark;

    /// <summary>Does at once whatever the first search would have to wait for, such as rebuilding the index.</summary>
    /// <exception cref="OpacException">The data folder cannot be used, or the catalogue is broken.</exception>
    public async Task PrepareAsync(CancellationToken cancellation)
    {
        try
        {
            var condition = inspector.InspectAtHead();
            if (condition.IsBroken)
            {
                throw condition.ToAdministratorFailure();
            }

            if (condition.IsUnavailable)
            {
                return;
            }

            var snapshot = await index.AcquireAsync(cancellation);
            snapshot.Dispose();
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception))
        {
            throw Storage.ExplainFailure(exception);
        }
    }

    /// <inheritdoc cref="CatalogueInspector.Inspect"/>
    public CatalogueCondition Inspect() => inspector.Inspect();

    public Task<CatalogueCondition> ReadConditionAsync() => reader.ReadConditionAsync();

    /// <summary>Returns the lock that keeps two harvests of the catalogue from running at the same time.</summary>
    public ProcessLock GetHarvestLock() => Storage.Store.GetLock("harvest");

    /// <summary>Requires that the store is sound and this archive's own. It changes nothing.</summary>
    /// <param name="acceptsLoss">
    /// Whether a lost store may be filled anew, without its history and edits. Only an administrator can decide that.
    /// </param>
    /// <exception cref="UnusableCatalogueException">
    /// The store is lost, is another archive's, or cannot be read.
    /// </exception>
    public void RequireUsable(bool acceptsLoss = false)
    {
        var condition = Inspect();
        var isAccepted = acceptsLoss && condition.State == CatalogueState.Lost;
        if (condition.IsBroken && !isAccepted)
        {
            throw condition.ToAdministratorFailure();
        }
    }

    /// <summary>Waits for the sole right to change the catalogue. The caller disposes the update.</summary>
    /// <param name="waiting">Called if another import has to end first.</param>
    /// <param name="cancellation">Ends the wait.</param>
    /// <param name="acceptsLoss">As for <see cref="RequireUsable"/>. A committed record ends the loss.</param>
    /// <inheritdoc cref="RequireUsable" path="/exception"/>
    public CatalogueUpdate BeginUpdate(Action waiting, CancellationToken cancellation, bool acceptsLoss = false)
    {
        RequireUsable(acceptsLoss);
        Registration.NoteContent();

        var update = CatalogueUpdate.Begin(
            Storage,
            indexUpdater,
            clock,
            Settings.History.KeptFor,
            waiting,
            cancellation
        );
        update.Committed += RegisterCommit;
        return update;
    }

    /// <summary>Deletes every record and its history for good, and leaves the id as good as new.</summary>
    public void DeleteAllRecords() => Storage.Remove(waiting: () => { }, CancellationToken.None);

    public async Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
    {
        if (upstream is null || CanList(request.Query))
        {
            return await SearchIndexAsync(request, cancellation);
        }

        var reply = await upstream.TrySearchAsync(request, cancellation);
        if (reply.Answer is { } upstreamHits)
        {
            return upstreamHits;
        }

        var upstreamFailed = PartialReason.UpstreamFailed(reply.Failure);
        var hitsInCopy = await SearchIndexAsync(request, cancellation);
        return hitsInCopy with
        {
            PartialReasons = [.. hitsInCopy.PartialReasons, upstreamFailed],
            IsTotalExact = false,
        };
    }

    public async Task<Record?> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation)
    {
        var condition = await reader.ReadConditionAsync();
        if (condition.IsBroken)
        {
            throw condition.ToFailure();
        }

        var copy = await reader.FindRecordAsync(identifier);
        if (upstream is null)
        {
            // Only a whole catalogue can say that a record does not exist.
            var isUncertain = copy is null && condition.State != CatalogueState.Ready;
            if (isUncertain)
            {
                throw condition.ToFailure();
            }

            return copy;
        }

        if (copy is null)
        {
            // It may have arrived there since the last harvest.
            return await upstream.FindAsync(identifier, deadline, cancellation);
        }

        if (Settings.Upstream!.OmittedElements.Count == 0)
        {
            return copy;
        }

        // The copy lacks some elements, but is better than no answer.
        return await upstream.TryFindAsync(identifier, deadline, cancellation) ?? copy;
    }

    public bool CanList(Query query) => Settings.Upstream is null || !Settings.Upstream.IsNeededFor(query);

    public async Task<IReadOnlyList<PartialReason>> ListPartialReasonsAsync()
    {
        var condition = await reader.ReadConditionAsync();
        if (condition.IsUnavailable)
        {
            throw condition.ToFailure();
        }

        return condition.Reason is { } reason ? [reason] : [];
    }

    public Task<IReadOnlyList<Heading>> ListHeadingsAsync(ListWindow window, CancellationToken cancellation) =>
        browser.ListHeadingsAsync(window, cancellation);

    public Task<IReadOnlyList<Heading>> FindCompletionsAsync(
        string beginning,
        int count,
        CancellationToken cancellation
    ) => browser.FindCompletionsAsync(beginning, count, cancellation);

    public Task<IReadOnlyList<Heading>> FindSimilarWordsAsync(string word, int edits, CancellationToken cancellation) =>
        browser.FindSimilarWordsAsync(word, edits, cancellation);

    public Task<IReadOnlyList<Heading>> ListWordsAsync(
        Element? element,
        string from,
        int count,
        CancellationToken cancellation
    ) => browser.ListWordsAsync(element, from, count, cancellation);

    public IAsyncEnumerable<ListedHit> ListAsync(
        Query query,
        SortOrder sort,
        Scoring scoring,
        CancellationToken cancellation
    ) => browser.ListRecordsAsync(query, sort, scoring, cancellation);

    public Task<WordStatistics> CountTermsAsync(QueryRanking ranking, CancellationToken cancellation) =>
        browser.CountTermsAsync(ranking, cancellation);

    public Task<Vocabulary> GetVocabularyAsync(CancellationToken cancellation) =>
        browser.GetVocabularyAsync(cancellation);

    public Task<string?> FindSpellingAsync(string form, CancellationToken cancellation) =>
        browser.FindSpellingAsync(form, cancellation);

    public long? ChangeNumberAt(string mark) => changeFeed.ChangeNumberAt(mark);

    public long ChangeNumberBefore(Instant time) => changeFeed.ChangeNumberBefore(time);

    public IReadOnlyList<RecordChange> ReadChangesAfter(long number, long last) =>
        changeFeed.ReadChangesAfter(number, last);

    public IDatedLog OpenDatedLog(Instant now) => Storage.OpenDatedLog(now);

    public void Dispose()
    {
        upstream?.Dispose();
        index.Dispose();
        Storage.Dispose();
    }

    private static TargetOpener ReadTargetFile(TargetFile file)
    {
        var settings = CatalogueSettings.Read(file);
        return (definition, context) => new LocalCatalogue(definition, settings, context);
    }

    /// <summary>The update has taken effect, and so must not fail any more.</summary>
    private void RegisterCommit()
    {
        try
        {
            Registration.NoteContent();
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception))
        {
            log.LogWarning(
                "The site's store has not noted the latest change of '{Id}', and will at the next start. {Cause}",
                Definition.Id,
                StoreFailure.Describe(exception)
            );
        }
    }

    private async Task<TargetHits> SearchIndexAsync(TargetRequest request, CancellationToken cancellation)
    {
        request.Explanation?.Enqueue($"Here: its index answers {request.Query} in full.");
        var isMerged = !request.IsAlone && request.End != 0;
        var count = isMerged ? Math.Max(request.End, MinHitsToMerge) : request.End;
        var search = new IndexSearch(request.Query, request.Sort, count, request.CountsFacets)
        {
            Scoring = request.Scoring,
        };

        // The state comes first, or a harvest that ends meanwhile would make its earlier part pass for the whole.
        var reasons = (await ListPartialReasonsAsync()).ToList();
        var reading = await reader.ReadIndexAsync(snapshot => snapshot.SearchAsync(search, cancellation), cancellation);
        if (reading.IsBehind)
        {
            reasons.Add(PartialReason.IndexBehind);
        }

        var hits = reading.Value;
        return new TargetHits(hits.Total, hits.First, (wantedHits, _) => reader.LoadRecordsAsync(wantedHits))
        {
            Facets = hits.Facets,
            PartialReasons = reasons,
            IsTotalExact = reasons.Count == 0,
        };
    }
}
