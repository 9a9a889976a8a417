using System.Diagnostics;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Remote;

/// <summary>
/// Sends one request to the mirrors of an archive, starting with the quickest healthy one. If that mirror fails, the
/// request fails over to the next. If it is slow, the request is hedged: the next mirror is asked as well. The first
/// answer wins, and the other attempts are cancelled.
/// </summary>
/// <param name="ask">Sends the request to one mirror's target.</param>
internal sealed class HedgedRequest<T>(
    IReadOnlyList<Mirror> mirrors,
    Deadline deadline,
    Func<ISearchTarget, CancellationToken, Task<T>> ask
)
{
    // A mirror counts as slow after the base delay plus this many times its latency.
    private const int HedgeLatencyFactor = 3;
    private static readonly TimeSpan BaseHedgeDelay = TimeSpan.FromSeconds(1);

    /// <summary>Returns the first answer. If every mirror fails, it throws what the last of them threw.</summary>
    public async Task<T> SendAsync(CancellationToken cancellation)
    {
        using var race = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            return await RaceMirrorsAsync(race.Token, cancellation);
        }
        finally
        {
            await race.CancelAsync();
        }
    }

    /// <summary>Tells whether the server works, so that the other mirrors would only throw the same.</summary>
    private static bool IsConclusive(Exception? exception) =>
        exception is TargetException { Kind: not FailureKind.Outage };

    /// <returns>The first attempt to end, or null if none ends within the delay.</returns>
    private static async Task<Task<T>?> WaitForAnyAsync(List<Task<T>> attempts, TimeSpan delay, CancellationToken race)
    {
        var timer = Task.Delay(delay, race);
        var first = await Task.WhenAny([.. attempts, timer]);
        return first == timer ? null : (Task<T>)first;
    }

    /// <param name="race">Is cancelled when the request has ended, or together with <paramref name="caller"/>.</param>
    /// <param name="caller">Is cancelled when the caller leaves or the time-out expires.</param>
    private async Task<T> RaceMirrorsAsync(CancellationToken race, CancellationToken caller)
    {
        var untried = new Queue<Mirror>(OrderByPreference());
        var running = new List<Task<T>>();
        Task<T>? lastFailed = null;
        while (untried.Count > 0 || running.Count > 0)
        {
            var hedgeDelay = Timeout.InfiniteTimeSpan;
            if (untried.TryDequeue(out var mirror))
            {
                if (!mirror.CircuitBreaker.TryAdmitRequest())
                {
                    continue;
                }

                running.Add(AttemptAsync(mirror, race, caller));
                if (untried.Count > 0)
                {
                    hedgeDelay = HedgeDelayFor(mirror);
                }
            }

            if (await WaitForAnyAsync(running, hedgeDelay, race) is { } ended)
            {
                running.Remove(ended);
                if (ended.IsCompletedSuccessfully || IsConclusive(ended.Exception?.InnerException))
                {
                    return await ended;
                }

                lastFailed = ended;
            }

            caller.ThrowIfCancellationRequested();
        }

        if (lastFailed is null)
        {
            throw AllCircuitsOpen();
        }

        // Awaiting the failed attempt rethrows its exception.
        return await lastFailed;
    }

    private IEnumerable<Mirror> OrderByPreference() =>
        mirrors.OrderBy(mirror => mirror.CircuitBreaker.HasFailedRecently).ThenBy(mirror => mirror.Latency);

    /// <summary>
    /// Says how long to wait for a mirror before asking the next as well. The delay is capped so that every mirror is
    /// asked well within the time-out.
    /// </summary>
    private TimeSpan HedgeDelayFor(Mirror mirror)
    {
        var delay = BaseHedgeDelay + (mirror.Latency * HedgeLatencyFactor);
        var maxDelay = deadline.Timeout / (mirrors.Count + 1);
        return delay < maxDelay ? delay : maxDelay;
    }

    /// <summary>Asks one mirror, and records in its latency and its circuit breaker how that went.</summary>
    private async Task<T> AttemptAsync(Mirror mirror, CancellationToken race, CancellationToken caller)
    {
        var stopwatch = Stopwatch.StartNew();
        try
        {
            var answer = await Task.Run(() => ask(mirror.Target, race), race).WaitAsync(race);
            mirror.RecordAnswer(stopwatch.Elapsed);
            return answer;
        }
        catch (Exception) when (race.IsCancellationRequested)
        {
            // The server is not to blame for a caller who leaves early, or for time that was lost in a queue.
            var hasTimedOut = caller.IsCancellationRequested && deadline.IsNear;
            if (hasTimedOut && stopwatch.Elapsed > deadline.Timeout / 2)
            {
                mirror.CircuitBreaker.RecordFailure(deadline.TimeoutMessage);
            }

            mirror.RecordCancellation(stopwatch.Elapsed);
            throw new OperationCanceledException(race);
        }
        catch (TargetException exception) when (exception.Kind == FailureKind.Rejected)
        {
            // A server that rejects a query is working.
            mirror.RecordAnswer(stopwatch.Elapsed);
            throw;
        }
        catch (TargetException exception) when (exception.IsBusy)
        {
            // Another mirror may have room, and this one still has room for cheaper requests.
            mirror.RecordCancellation(stopwatch.Elapsed);
            throw;
        }
        catch (Exception exception) when (!IsConclusive(exception))
        {
            var message = exception is OpacException ? exception.Message : "It failed unexpectedly.";
            mirror.CircuitBreaker.RecordFailure(message);
            throw;
        }
    }

    private TargetException AllCircuitsOpen() =>
        new(
            $"{mirrors[0].CircuitBreaker.LastFailureMessage} "
                + $"It has failed {CircuitBreaker.FailureThreshold} times in a row, "
                + $"and is tried again within {CircuitBreaker.BreakDuration.TotalSeconds} s."
        );
}
