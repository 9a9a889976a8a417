using System.Net;
using System.Threading.RateLimiting;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>Gives each key some attempts at once, and then one more after each pause. It is thread-safe.</summary>
internal sealed class AttemptRateLimiter(int attempts, TimeSpan pause) : IDisposable
{
    private const int IPv6NetworkBytes = 8;

    private readonly PartitionedRateLimiter<string> limiter = PartitionedRateLimiter.Create<string, string>(key =>
        CreateBucket(key, attempts, pause)
    );

    /// <summary>
    /// Returns the key under which a client's attempts are counted. An IPv6 network has practically unlimited
    /// addresses, so it counts as one client.
    /// </summary>
    public static string GetClientKey(IPAddress? address)
    {
        if (address is null)
        {
            return "";
        }

        var unmapped = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        return Convert.ToHexString([.. unmapped.GetAddressBytes().Take(IPv6NetworkBytes)]);
    }

    /// <summary>Spends one of the key's attempts.</summary>
    /// <exception cref="ThrottledException">No attempt is left.</exception>
    public void SpendOrThrow(string key)
    {
        if (!TrySpend(key))
        {
            throw new ThrottledException(pause);
        }
    }

    /// <summary>Checks that the key has an attempt left, without spending it.</summary>
    /// <exception cref="ThrottledException">No attempt is left.</exception>
    public void ThrowIfExhausted(string key)
    {
        // Acquiring zero tokens is no test, because it succeeds on any fraction of a token.
        if (limiter.GetStatistics(key)?.CurrentAvailablePermits < 1)
        {
            throw new ThrottledException(pause);
        }
    }

    public bool TrySpend(string key)
    {
        using var lease = limiter.AttemptAcquire(key);
        return lease.IsAcquired;
    }

    public void Dispose() => limiter.Dispose();

    private static RateLimitPartition<string> CreateBucket(string key, int attempts, TimeSpan pause) =>
        RateLimitPartition.GetTokenBucketLimiter(key, _ => new TokenBucketRateLimiterOptions
        {
            TokenLimit = attempts,
            TokensPerPeriod = 1,
            ReplenishmentPeriod = pause,
            AutoReplenishment = false,
        });
}
