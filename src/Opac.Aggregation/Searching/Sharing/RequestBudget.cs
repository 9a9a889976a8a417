using System.Threading.RateLimiting;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Sharing;

/// <summary>
/// Limits how many requests of a kind that holds much memory are under way at once. One client gets at most half of
/// the places. A request waits a while for one, and is then refused. It is thread-safe.
/// </summary>
internal sealed class RequestBudget(int places, TimeSpan maxWait, LocalizableText busyMessage) : IDisposable
{
    // A client waits for its own share first, so that it cannot fill the queue in which all clients wait.
    private readonly PartitionedRateLimiter<string> ofEachClient = PartitionedRateLimiter.Create<string, string>(
        client => CreateShare(client, Math.Max(1, places / 2))
    );

    private readonly ConcurrencyLimiter ofAllClients = new(CreateOptions(places));

    /// <summary>Takes a place for the current <see cref="ClientRequest"/>. Disposing of the result frees it.</summary>
    /// <exception cref="BusyException">No place became free in time.</exception>
    public async Task<IDisposable> EnterAsync(CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(maxWait);

        RateLimitLease? ofClient = null;
        try
        {
            ofClient = await ofEachClient.AcquireAsync(ClientRequest.Current.Client, permitCount: 1, timeout.Token);
            return new Place(ofClient, await ofAllClients.AcquireAsync(permitCount: 1, timeout.Token));
        }
        catch (OperationCanceledException)
        {
            ofClient?.Dispose();
            cancellation.ThrowIfCancellationRequested();
            throw new BusyException(busyMessage);
        }
    }

    public void Dispose()
    {
        ofEachClient.Dispose();
        ofAllClients.Dispose();
    }

    private static RateLimitPartition<string> CreateShare(string client, int permits) =>
        RateLimitPartition.GetConcurrencyLimiter(client, _ => CreateOptions(permits));

    // The limit on all requests at once bounds the queues.
    private static ConcurrencyLimiterOptions CreateOptions(int permits) =>
        new() { PermitLimit = permits, QueueLimit = int.MaxValue };

    private sealed class Place(RateLimitLease ofClient, RateLimitLease ofAll) : IDisposable
    {
        public void Dispose()
        {
            ofAll.Dispose();
            ofClient.Dispose();
        }
    }
}
