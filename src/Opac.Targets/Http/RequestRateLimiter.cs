using System.Threading.RateLimiting;

namespace Opac.Targets.Http;

/// <summary>
/// Spaces out the requests to one server, after a first burst of two seconds' worth or at least one request. Callers
/// are served in the order in which they came. It is thread-safe.
/// </summary>
/// <param name="requestsPerSecond">The rate, from 0.01, or null for no limit.</param>
internal sealed class RequestRateLimiter(double? requestsPerSecond) : IDisposable
{
    private const double BurstSeconds = 2;

    // The bucket gains a whole number of tokens at each tick of a timer. With one token for a request, a high rate
    // would need ticks shorter than a timer can keep, and at a low rate a tick could fall just after a request and let
    // the next one follow at once. So the ticks are fixed, and a request costs enough tokens to express any rate.
    private const int TokensPerRequest = 100_000;

    // Above this rate the tokens of a burst would overflow an int. No server is asked that often, so it is no limit.
    private const double MaxRequestsPerSecond = 10_000;

    private static readonly TimeSpan ReplenishmentPeriod = TimeSpan.FromMilliseconds(100);

    private readonly Lock sync = new();
    private TokenBucketRateLimiter? bucket;
    private bool isDisposed;

    /// <summary>
    /// Waits until a request may be sent. A caller who gives up has spent no tokens, so abandoned searches do not slow
    /// later ones.
    /// </summary>
    /// <exception cref="ObjectDisposedException">The limiter was disposed before the caller was served.</exception>
    public async Task WaitAsync(CancellationToken cancellation)
    {
        if (requestsPerSecond is not { } rate || rate > MaxRequestsPerSecond)
        {
            return;
        }

        using var lease = await GetOrCreateBucket(rate).AcquireAsync(TokensPerRequest, cancellation);

        // The queue has room for some 20,000 requests, so only disposal denies a lease.
        ObjectDisposedException.ThrowIf(!lease.IsAcquired, this);
    }

    public void Dispose()
    {
        lock (sync)
        {
            isDisposed = true;
            bucket?.Dispose();
        }
    }

    // A bucket's timer runs from its creation until its disposal, so a server that is never asked gets no bucket.
    private TokenBucketRateLimiter GetOrCreateBucket(double rate)
    {
        lock (sync)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            bucket ??= CreateBucket(rate);
            return bucket;
        }
    }

    private static TokenBucketRateLimiter CreateBucket(double rate)
    {
        var options = new TokenBucketRateLimiterOptions
        {
            TokenLimit = ToTokens(Math.Max(1, rate * BurstSeconds)),
            TokensPerPeriod = ToTokens(rate * ReplenishmentPeriod.TotalSeconds),
            ReplenishmentPeriod = ReplenishmentPeriod,
            AutoReplenishment = true,
            QueueLimit = int.MaxValue,
            QueueProcessingOrder = QueueProcessingOrder.OldestFirst,
        };

        // The timer outlives the first request, and must not keep that request's context alive.
        using (ExecutionContext.SuppressFlow())
        {
            return new TokenBucketRateLimiter(options);
        }
    }

    private static int ToTokens(double requests) => (int)Math.Round(requests * TokensPerRequest);
}
