using System.Net;
using System.Threading.RateLimiting;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>Gives each key some attempts at once, and then one more after each pause. Thread-safe.</summary>
internal sealed class AttemptRateLimiter(int attempts, TimeSpan pause) : IDisposable
{
    private readonly PartitionedRateLimiter<string> limiter = PartitionedRateLimiter.Create<string, string>(key => RateLimitPartition.GetTokenBucketLimiter(
        key, _ => new TokenBucketRateLimiterOptions { TokenLimit = attempts, TokensPerPeriod = 1, ReplenishmentPeriod = pause, AutoReplenishment = false }));

    /// <summary>An IPv6 network has addresses without end, so it counts as one client.</summary>
    public static string ClientAt(IPAddress? address) => address is null ? "" : address.IsIPv4MappedToIPv6 ? ClientAt(address.MapToIPv4())
        : Convert.ToHexString([.. address.GetAddressBytes().Take(8)]);

    /// <exception cref="ThrottledException">No attempt is left.</exception>
    public void Demand(string key, bool spends = true)
    {
        // Asking for no token would succeed on any fraction of one.
        if (spends ? !TrySpend(key) : limiter.GetStatistics(key)?.CurrentAvailablePermits < 1)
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
}
