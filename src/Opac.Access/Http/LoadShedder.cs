using System.Globalization;
using System.Net;
using System.Threading.RateLimiting;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Http;

/// <summary>
/// Sheds work under overload. A limited number of requests run at once, as many again may wait a moment, and the rest
/// are told to come back. A few further places are kept for addresses that have no other request under way, so that
/// one client cannot shut out the rest. Thread-safe.
/// </summary>
internal sealed class LoadShedder(int maxRunning, ILogger log) : IDisposable
{
    public const string BusyMessage = "The server is busy. Try again in a few seconds.";

    private const int MaxRetryAfterSeconds = 5;
    private const int PlacesPerReservedPlace = 4;

    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan WarningInterval = TimeSpan.FromMinutes(1);

    private readonly ConcurrencyLimiter limiter = new(
        new ConcurrencyLimiterOptions
        {
            PermitLimit = maxRunning,
            QueueLimit = maxRunning,
            QueueProcessingOrder = QueueProcessingOrder.OldestFirst,
        }
    );

    private readonly ClientPlaces clientPlaces = new(reserveSize: maxRunning / PlacesPerReservedPlace);

    private long turnedAwayCount;
    private long nextWarningAt;

    /// <summary>Answers with 503 in plain text, since a page or an RFC 9457 problem would be more work.</summary>
    public static Task TurnAwayAsync(HttpResponse response, string reason)
    {
        // Clients that were turned away together should not come back together.
        var retryAfterSeconds = Random.Shared.Next(1, MaxRetryAfterSeconds + 1);

        response.Clear();
        response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        response.ContentType = "text/plain; charset=utf-8";
        response.Headers.RetryAfter = retryAfterSeconds.ToString(CultureInfo.InvariantCulture);
        return response.WriteAsync(reason + "\n");
    }

    /// <summary>Passes an HTTP request on if there is room for it, and otherwise turns it away.</summary>
    public async Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        using var lease = await TryEnterAsync(context.Connection.RemoteIpAddress, context.RequestAborted);
        if (lease is null)
        {
            await TurnAwayAsync(context.Response, BusyMessage);
            return;
        }

        await next(context);
    }

    /// <returns>A lease to dispose of when the request ends, or null when there is no room.</returns>
    public async ValueTask<IDisposable?> TryEnterAsync(IPAddress? address, CancellationToken cancellation)
    {
        var client = AttemptRateLimiter.GetClientKey(address);
        var lease = limiter.AttemptAcquire();
        if (lease.IsAcquired)
        {
            return clientPlaces.Count(client, lease);
        }

        if (clientPlaces.TryTakeReserved(client) is { } reserved)
        {
            return reserved;
        }

        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(MaxWait);
        try
        {
            lease = await limiter.AcquireAsync(permitCount: 1, timeout.Token);
            if (lease.IsAcquired)
            {
                return clientPlaces.Count(client, lease);
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The request has waited long enough.
        }

        CountTurnedAway();
        return null;
    }

    public void Dispose() => limiter.Dispose();

    // This warns only once in a while, since a line in the log for each request would add to the load.
    private void CountTurnedAway()
    {
        var count = Interlocked.Increment(ref turnedAwayCount);
        var now = Environment.TickCount64;
        var dueAt = Volatile.Read(ref nextWarningAt);
        if (now < dueAt)
        {
            return;
        }

        var nextDueAt = now + (long)WarningInterval.TotalMilliseconds;
        var isFirstToWarn = Interlocked.CompareExchange(ref nextWarningAt, nextDueAt, dueAt) == dueAt;
        if (isFirstToWarn)
        {
            log.LogWarning(
                "The server is at its limit of {Limit} requests at once, and turns others away: "
                    + "{Refused:N0} since its start.",
                maxRunning,
                count
            );
        }
    }
}
