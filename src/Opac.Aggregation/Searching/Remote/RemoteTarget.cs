using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Remote;

/// <summary>
/// What every archive outside the data folder needs: a cache, a cap on concurrent requests, and failover among its servers.
/// A search stays on one server and makes one request at a time.
/// </summary>
internal sealed class RemoteTarget(IEnumerable<ISearchTarget> servers, RemoteLimits limits, TargetContext context) : ISearchTarget
{
    private static readonly TimeSpan RememberedFor = TimeSpan.FromMinutes(30);

    private readonly List<Mirror> mirrors = [.. servers.Select(server => new Mirror(server, context.Clock))];
    private readonly SemaphoreSlim turns = new(limits.Concurrent);

    public IReadOnlyList<Mirror> Mirrors => mirrors;

    public async Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
    {
        // Keyed by the blocks that the window touches, so that the next page often needs no request.
        var block = context.FetchSize;
        var key = (this, request.Query.ToString(), request.Sort, request.Skip / block, (request.Count + (long)block - 1) / block, request.IsAlone, string.Join(' ', request.Via));
        TargetHits? Cached() => request.Explanation is null && context.Cache.Get<TargetHits>(key) is { } known
            && known.Skipped <= request.Skip && known.Skipped + known.First.Count >= Math.Min(request.Count, known.Total) ? known : null;

        return Cached() ?? await InTurnAsync(async () =>
        {
            if (Cached() is { } meanwhile)
            {
                return meanwhile;
            }

            var hits = await Failover.AskAsync(mirrors, request.Deadline, (server, token) => server.SearchAsync(request, token), cancellation);
            context.Cache.Keep(key, hits, hits.Held, hits.PartialReason is null ? limits.CacheTime : TimeSpan.Zero);
            return hits;
        }, cancellation);
    }

    public async Task<Record?> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation)
    {
        try
        {
            return await InTurnAsync(() => Failover.AskAsync(mirrors, deadline, (server, token) => server.FindAsync(identifier, deadline, token), cancellation), cancellation);
        }
        catch (TargetException fault) when (fault.Kind == FailureKind.Unanswerable && context.Cache.Get<Record>((this, identifier)) is { } record)
        {
            return record;
        }
    }

    /// <summary>Many archives cannot be asked for a record by its identifier, so those that a caller has seen are kept for a while.</summary>
    public void Remember(Record shown) => context.Cache.Keep((this, shown.Identifier), shown, [shown], RememberedFor);

    // The semaphore is left to the collector, as searches that outlived their deadline may still release it.
    public void Dispose() => mirrors.ForEach(mirror => mirror.Target.Dispose());

    private async Task<T> InTurnAsync<T>(Func<Task<T>> ask, CancellationToken cancellation)
    {
        await turns.WaitAsync(cancellation);
        try
        {
            return await ask();
        }
        finally
        {
            turns.Release();
        }
    }
}
