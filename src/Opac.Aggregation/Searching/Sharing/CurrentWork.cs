using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Sharing;

/// <summary>What a computation tells the <see cref="WorkScheduler"/> that runs it, if one does.</summary>
internal static class CurrentWork
{
    /// <summary>
    /// About how much memory the computation holds. It counts only what grows with the query or the catalogue, and is
    /// held to its limits at the next yield point.
    /// </summary>
    public static long HeldBytes
    {
        get => WorkThread.Current?.Work!.HeldBytes ?? 0;
        set => WorkThread.Current?.Work!.HeldBytes = value;
    }

    /// <summary>
    /// Lets other work go first, if this has had its time slice. Every loop that may take long calls it, but never
    /// while it holds a lock.
    /// </summary>
    /// <exception cref="OperationCanceledException">The work is cancelled, or has to begin again later.</exception>
    /// <exception cref="TargetException">The work holds more memory than any may.</exception>
    public static void YieldPoint(CancellationToken cancellation)
    {
        if (WorkThread.Current is { } thread)
        {
            thread.Scheduler.YieldPoint(thread.Work!);
        }

        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Passes a <see cref="YieldPoint"/> before each item of a sequence.</summary>
    public static IEnumerable<T> WithYieldPoints<T>(this IEnumerable<T> items, CancellationToken cancellation)
    {
        foreach (var item in items)
        {
            YieldPoint(cancellation);
            yield return item;
        }
    }
}
