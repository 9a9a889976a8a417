using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue.Lucene;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Targets.Catalogue;

/// <summary>The <c>catalogue</c> target: imported records, kept in the data folder.</summary>
internal sealed partial class LocalCatalogue : ISearchTarget
{
    // More than a page, so that a programme on it is also recognised further down this list.
    private const int LeastHitsToMerge = 100;

    private readonly TargetContext context;
    private readonly CurrentIndex index;
    private readonly ISearchTarget? origin;

    public LocalCatalogue(TargetDefinition definition, CatalogueSettings settings, TargetContext context)
    {
        (Definition, Settings, this.context) = (definition, settings, context);
        Files = new CatalogueFiles(context.Location, definition.Id, definition.Language);
        index = new CurrentIndex(Files);
        origin = settings.Upstream?.Open(definition, context);
    }

    public TargetDefinition Definition { get; }

    public CatalogueSettings Settings { get; }

    public CatalogueFiles Files { get; }

    /// <summary>Does now whatever the first search would have to wait for, such as rebuilding the index.</summary>
    /// <exception cref="OpacException">The data folder cannot be used.</exception>
    public async Task PrepareAsync(CancellationToken cancellation)
    {
        try
        {
            (await index.AcquireAsync(cancellation)).Dispose();
        }
        catch (Exception fault) when (StoreFailure.Is(fault))
        {
            throw Files.Explain(fault);
        }
    }

    public CatalogueUpdate BeginUpdate(Action waiting, CancellationToken cancellation) => new(Files, context.Clock, waiting, cancellation);

    public void DeleteAllRecords()
    {
        // The log keeps a record's last version until the next update, so it takes two.
        for (var update = 0; update < 2; update++)
        {
            using var all = BeginUpdate(() => { }, CancellationToken.None);
            all.Writer.DeleteOthers(new HashSet<string>(), CancellationToken.None);
            all.Writer.SetSample(null);
            all.Commit(null, CancellationToken.None);
        }
    }

    public bool Answers(Query query) => Settings.Upstream?.IsNeededFor(query) != true;

    public async Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
    {
        var (far, trouble) = Answers(request.Query) ? default
            : await Upstream.TryAsync(request.Deadline, (share, token) => origin!.SearchAsync(request with { Deadline = share }, token), cancellation);
        var hits = far ?? await SearchHereAsync(request, cancellation);
        return trouble is null ? hits : hits with { PartialReason = $"Its origin has to answer this query, and did not, so only the copy was searched. {trouble}", IsTotalExact = false };
    }

    // The origin has the whole record, and also those that came after the last harvest.
    public async Task<Record?> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation)
    {
        var copy = await GuardedAsync(() => Task.FromResult(Files.Read(log => log.Find(identifier))));
        return origin is null || (copy is not null && Settings.Upstream!.Lacked.Count == 0) ? copy
            : copy is null ? await origin.FindAsync(identifier, deadline, cancellation)
            : (await Upstream.TryAsync(deadline, (share, token) => origin.FindAsync(identifier, share, token), cancellation)).Answer ?? copy;
    }

    public void Dispose()
    {
        origin?.Dispose();
        index.Dispose();
        Files.Dispose();
    }

    private Task<TargetHits> SearchHereAsync(TargetRequest request, CancellationToken cancellation)
    {
        request.Explanation?.Enqueue($"Here: its index answers {request.Query} in full.");
        var count = request.IsAlone || request.Count == 0 ? request.Count : Math.Max(request.Count, LeastHitsToMerge);
        var isBehind = false;
        return WithIndexAsync(snapshot =>
        {
            var collector = new HitCollector(request.Sort, count, cancellation) { Facets = request.CountsFacets ? new FacetCounter(snapshot.Facets) : null };
            snapshot.Search(request.Query, collector, cancellation);
            return new TargetHits(collector.Total, collector.TakeHits(), (hits, _) => GuardedAsync(() => Task.FromResult(Load(hits))))
            {
                Facets = collector.Facets,
                PartialReason = isBehind ? "This server is still indexing its latest changes, so they are missing here." : null,
                IsTotalExact = !isBehind,
            };
        }, cancellation, () => isBehind = true);
    }

    private IReadOnlyList<Record> Load(IReadOnlyList<Hit> hits)
    {
        var versions = Files.Read(log => log.Versions(hits.Select(hit => hit.Handle)));
        return [.. hits.Select(hit => versions.GetValueOrDefault(hit.Handle) ?? throw new TargetException("It changed during the search. Search again."))];
    }

    // Damage to the index can surface as any exception, and a second try gets one that was checked.
    private Task<T> WithIndexAsync<T>(Func<IndexSnapshot, T> read, CancellationToken cancellation, Action? behind = null) => GuardedAsync(async () =>
    {
        for (var isRetry = false; ; isRetry = true)
        {
            using var snapshot = await (context.Location.IsShared ? AcquireSoonAsync(behind, cancellation) : index.AcquireAsync(cancellation));
            try
            {
                return read(snapshot);
            }
            catch (Exception fault) when (!isRetry && fault is not OperationCanceledException)
            {
                index.Discard(snapshot);
            }
        }
    });

    // A large import on another node takes this one longer to index than a search can wait.
    private async Task<IndexSnapshot> AcquireSoonAsync(Action? behind, CancellationToken cancellation)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timer.CancelAfter(Definition.Timeout / 4);
        try
        {
            return await index.AcquireAsync(timer.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // After a restore, the old index would name other records.
            var earlier = index.AcquireAsItIs();
            if (earlier is not null && Files.Read(log => log.HasPassed(earlier.Mark)))
            {
                behind?.Invoke();
                return earlier;
            }

            earlier?.Dispose();
            return await index.AcquireAsync(cancellation);
        }
    }

    // Researchers see these messages, so they name no path; the log gets the cause.
    private async Task<T> GuardedAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return Settings.SourcePath is not null && Files.Read(log => log.SourceVersion is null && log.Head.Number == 0)
                ? throw new TargetException($"Its source file {Path.GetFileName(Settings.SourcePath)} is not loaded. If that lasts, the administrator's log has the cause.")
                : await work();
        }
        catch (Exception fault) when (StoreFailure.Is(fault) || fault is OpacException and not TargetException)
        {
            throw new TargetException("Its stored records cannot be read; the administrator's log has the cause.", fault);
        }
    }
}
