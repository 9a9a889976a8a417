using System.Diagnostics;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Remote;

/// <summary>Asks the quickest healthy mirror, and the next one as well when that fails or is slow. The first answer wins.</summary>
internal static class Failover
{
    private static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(1);

    public static async Task<T> AskAsync<T>(IReadOnlyList<Mirror> mirrors, Deadline deadline, Func<ISearchTarget, CancellationToken, Task<T>> ask, CancellationToken cancellation)
    {
        using var race = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var (waiting, running) = (new Queue<Mirror>(mirrors.OrderBy(mirror => (mirror.IsSuspect, mirror.Latency))), new List<Task<T>>());
        Task<T>? lost = null;
        try
        {
            while (waiting.Count > 0 || running.Count > 0)
            {
                var patience = Timeout.InfiniteTimeSpan;
                if (waiting.TryDequeue(out var next))
                {
                    if (!next.TryEnter())
                    {
                        continue;
                    }

                    running.Add(AttemptAsync(next, deadline, ask, race.Token, cancellation));
                    patience = waiting.Count == 0 ? patience : new[] { LeastPatience + (next.Latency * 3), deadline.Timeout / (mirrors.Count + 1) }.Min();
                }

                if (await Task.WhenAny([.. running, Task.Delay(patience, race.Token)]) is Task<T> ended && running.Remove(ended))
                {
                    if (ended.IsCompletedSuccessfully || IsFinal(ended.Exception?.InnerException))
                    {
                        return await ended;
                    }

                    lost = ended;
                }

                cancellation.ThrowIfCancellationRequested();
            }

            return lost is not null ? await lost
                : throw new TargetException($"{mirrors[0].LastFailure} It has failed {Mirror.FailuresToRest} times in a row, and is tried again within {Mirror.Rest.TotalSeconds} s.");
        }
        finally
        {
            await race.CancelAsync();
        }
    }

    // The server works, and its mirrors would say the same.
    private static bool IsFinal(Exception? fault) => fault is TargetException { Kind: not FailureKind.Outage };

    private static async Task<T> AttemptAsync<T>(
        Mirror mirror, Deadline deadline, Func<ISearchTarget, CancellationToken, Task<T>> ask, CancellationToken race, CancellationToken caller)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            var answer = await Task.Run(() => ask(mirror.Target, race), race).WaitAsync(race);
            mirror.Answered(clock.Elapsed);
            return answer;
        }
        catch (Exception) when (race.IsCancellationRequested)
        {
            // A caller who leaves, or time that was lost in a queue, is not the server's fault.
            if (caller.IsCancellationRequested && !deadline.Allows(TimeSpan.Zero) && clock.Elapsed > deadline.Timeout / 2)
            {
                mirror.Failed(deadline.Missed);
            }

            mirror.Overtaken(clock.Elapsed);
            throw new OperationCanceledException(race);
        }
        catch (TargetException fault) when (fault.Kind == FailureKind.Rejected)
        {
            mirror.Answered(clock.Elapsed);
            throw;
        }
        catch (Exception fault) when (!IsFinal(fault))
        {
            mirror.Failed(fault is OpacException ? fault.Message : "It failed unexpectedly.");
            throw;
        }
    }
}
