using System.Diagnostics;

namespace Opac.Aggregation.Storage;

/// <summary>
/// Counts the connections of a pool that are in use. A caller waits for one only while others keep getting theirs, so
/// that threads do not pile up behind calls that are stuck. Thread-safe.
/// </summary>
internal sealed class ConnectionSlots(int size)
{
    private static readonly TimeSpan MaxStandstill = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(5);

    private readonly object sync = new();
    private int takenCount;
    private long lastTakenTimestamp;

    /// <summary>Takes a slot, which the caller has to <see cref="Release"/>.</summary>
    /// <exception cref="StoreUnavailableException">All are taken, and none comes free in time.</exception>
    public void Take()
    {
        var startTimestamp = Stopwatch.GetTimestamp();
        lock (sync)
        {
            while (takenCount == size)
            {
                WaitForRelease(startTimestamp);
            }

            takenCount++;
            lastTakenTimestamp = Stopwatch.GetTimestamp();
        }
    }

    public void Release()
    {
        lock (sync)
        {
            takenCount--;
            Monitor.Pulse(sync);
        }
    }

    private void WaitForRelease(long startTimestamp)
    {
        var patience = MaxStandstill - Stopwatch.GetElapsedTime(lastTakenTimestamp);
        if (patience <= TimeSpan.Zero || Stopwatch.GetElapsedTime(startTimestamp) > MaxWait)
        {
            throw new StoreUnavailableException($"All {size} connections to the database server are waiting for it.");
        }

        Monitor.Wait(sync, patience);
    }
}
