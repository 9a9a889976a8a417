using System.Threading.RateLimiting;
using Opac.Access.Hosting;

namespace Opac.Access.Http;

/// <summary>Sheds work under overload. So many requests run at once, some more wait a moment, and the rest are told to come back. Thread-safe.</summary>
internal sealed class LoadShedder(int mostRunning, ILogger log) : IDisposable
{
    public const string Refusal = "The server is busy. Try again in a few seconds.";

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2), BetweenWarnings = TimeSpan.FromMinutes(1);

    private readonly ConcurrencyLimiter limiter = new(new() { PermitLimit = mostRunning, QueueLimit = mostRunning, QueueProcessingOrder = QueueProcessingOrder.OldestFirst });
    private long refused, nextWarningAt;

    /// <summary>In plain text, since a page or a problem would be more work.</summary>
    public static Task TurnAwayAsync(HttpResponse response, string reason)
    {
        response.Clear();
        // Clients that were turned away together should not come back together.
        (response.StatusCode, response.ContentType, response.Headers.RetryAfter) = (StatusCodes.Status503ServiceUnavailable, "text/plain; charset=utf-8", $"{Random.Shared.Next(1, 6)}");
        return response.WriteAsync(reason + "\n");
    }

    /// <returns>Null when there is no room.</returns>
    public async ValueTask<IDisposable?> EnterAsync(CancellationToken cancellation)
    {
        if (limiter.AttemptAcquire() is { IsAcquired: true } free)
        {
            return free;
        }

        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timer.CancelAfter(LongestWait);
        try
        {
            if (await limiter.AcquireAsync(1, timer.Token) is { IsAcquired: true } lease)
            {
                return lease;
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // It has waited long enough.
        }

        NoteRefusal();
        return null;
    }

    /// <summary>A load balancer's check always passes, or it would take a busy node for a dead one.</summary>
    public async Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        var isCheck = context.Request.Path == WebServer.HealthPath;
        using var place = isCheck ? null : await EnterAsync(context.RequestAborted);
        await (isCheck || place is not null ? next(context) : TurnAwayAsync(context.Response, Refusal));
    }

    public void Dispose() => limiter.Dispose();

    // A line for each would add to the load.
    private void NoteRefusal()
    {
        var (count, now, due) = (Interlocked.Increment(ref refused), Environment.TickCount64, Volatile.Read(ref nextWarningAt));
        if (now >= due && Interlocked.CompareExchange(ref nextWarningAt, now + (long)BetweenWarnings.TotalMilliseconds, due) == due)
        {
            log.LogWarning("The server is at its limit of {Limit} requests at once, and turns others away: {Refused:N0} since its start.", mostRunning, count);
        }
    }
}
