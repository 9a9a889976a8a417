using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Remote;

/// <summary>
/// Adds what every live archive needs to the targets of its mirrors: a cache, a limit on concurrent requests, and
/// failover. On each mirror that it tries, a search makes one request at a time, so limiting searches limits the
/// requests to any one mirror.
/// </summary>
/// <remarks>
/// This cache holds finished answers. Below it, the blocks of records that a mirror has sent are cached too.
/// </remarks>
/// <param name="mirrorTargets">One target for each of the archive's servers.</param>
internal sealed class RemoteTarget(IEnumerable<ISearchTarget> mirrorTargets, RemoteLimits limits, TargetContext context)
    : ISearchTarget
{
    private static readonly TimeSpan ShownRecordLifetime = TimeSpan.FromMinutes(30);

    private readonly List<Mirror> mirrors = [.. mirrorTargets.Select(target => new Mirror(target, context.Clock))];
    private readonly SemaphoreSlim requestSlots = new(limits.MaxConcurrentRequests);

    public IReadOnlyList<Mirror> Mirrors => mirrors;

    public async Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
    {
        var key = CacheKeyFor(request);
        if (FindCachedHits(key, request) is { } cached)
        {
            return cached;
        }

        await requestSlots.WaitAsync(cancellation);
        try
        {
            // Another search may have fetched the same hits while this one waited for a slot.
            return FindCachedHits(key, request) ?? await SearchMirrorsAsync(key, request, cancellation);
        }
        finally
        {
            requestSlots.Release();
        }
    }

    public async Task<Record?> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation)
    {
        try
        {
            return await FindOnMirrorsAsync(identifier, deadline, cancellation);
        }
        catch (TargetException exception)
            when (exception.Kind == FailureKind.Unanswerable && FindShownRecord(identifier) is { } record)
        {
            return record;
        }
    }

    /// <summary>
    /// Keeps a record that a caller has been shown for a while, because many archives cannot be asked for a record by
    /// its identifier.
    /// </summary>
    public void RememberShownRecord(Record record) =>
        context.Cache.Set(new RecordKey(this, record.Identifier), record, [record], ShownRecordLifetime);

    public void Dispose()
    {
        // The semaphore is not disposed, because searches that have outlived their deadline may still release it.
        foreach (var mirror in mirrors)
        {
            mirror.Target.Dispose();
        }
    }

    private SearchKey CacheKeyFor(TargetRequest request)
    {
        // The key names the blocks that a page touches and not the page, so the next page often needs no request.
        var blockSize = context.FetchSize;
        var firstBlock = request.Skip / blockSize;
        var endBlock = (request.End + (long)blockSize - 1) / blockSize;
        var via = string.Join(' ', request.Via);
        return new SearchKey(this, Describe(request), request.Sort, firstBlock, endBlock, request.IsAlone, via);
    }

    // The catalogues that are searched beside this archive decide its scores, and what counts as a compound.
    private static string Describe(TargetRequest request)
    {
        var words = QueryAlgebra.Leaves(request.Query).OfType<Query.Textual>().SelectMany(leaf => leaf.Words);
        var lexicons = string.Concat(words.Select(word => word.Lexicon.Key).Distinct());
        return $"{request.Query}\n{request.Scoring?.Statistics?.Key}\n{lexicons}";
    }

    private TargetHits? FindCachedHits(SearchKey key, TargetRequest request)
    {
        if (request.Explanation is not null || context.Cache.Get<TargetHits>(key) is not { } cached)
        {
            return null;
        }

        var coversStart = cached.Skipped <= request.Skip;
        var coversEnd = cached.Skipped + cached.FirstHits.Count >= Math.Min(request.End, cached.Total);
        return coversStart && coversEnd ? cached : null;
    }

    /// <summary>Runs a search on the mirrors, and caches the answer unless it lacks more than forms of words.</summary>
    private async Task<TargetHits> SearchMirrorsAsync(
        SearchKey key,
        TargetRequest request,
        CancellationToken cancellation
    )
    {
        var search = new HedgedRequest<TargetHits>(mirrors, request.Deadline, (target, token) =>
            target.SearchAsync(request, token)
        );
        var hits = await search.SendAsync(cancellation);
        if (!hits.LacksMoreThanForms)
        {
            context.Cache.Set(key, hits, hits.FetchedRecords, limits.CacheTime);
        }

        return hits;
    }

    private async Task<Record?> FindOnMirrorsAsync(string identifier, Deadline deadline, CancellationToken cancellation)
    {
        await requestSlots.WaitAsync(cancellation);
        try
        {
            var lookup = new HedgedRequest<Record?>(mirrors, deadline, (target, token) =>
                target.FindAsync(identifier, deadline, token)
            );
            return await lookup.SendAsync(cancellation);
        }
        finally
        {
            requestSlots.Release();
        }
    }

    private Record? FindShownRecord(string identifier) => context.Cache.Get<Record>(new RecordKey(this, identifier));

    private sealed record SearchKey(
        RemoteTarget Owner,
        string Query,
        SortOrder Sort,
        int FirstBlock,
        long EndBlock,
        bool IsAlone,
        string Via
    );

    private sealed record RecordKey(RemoteTarget Owner, string Identifier);
}
