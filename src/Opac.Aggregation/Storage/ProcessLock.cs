namespace Opac.Aggregation.Storage;

/// <summary>A lock among threads and processes, which is freed when its holder dies.</summary>
internal abstract class ProcessLock
{
    public static TimeSpan RetryInterval { get; } = TimeSpan.FromMilliseconds(50);

    /// <summary>Takes the lock until the result is disposed, or returns null if another holds it.</summary>
    public abstract IDisposable? TryAcquire();

    /// <summary>Waits for the lock, and takes it until the result is disposed.</summary>
    /// <param name="onWaiting">Is called once, if another holds the lock.</param>
    public IDisposable Acquire(Action onWaiting, CancellationToken cancellation)
    {
        IDisposable? heldLock = null;
        RetryUntilAcquired(TryTakeLock, onWaiting, cancellation);
        return heldLock!;

        bool TryTakeLock()
        {
            heldLock = TryAcquire();
            return heldLock is not null;
        }
    }

    /// <summary>Polls for a lock of any kind, until <paramref name="tryAcquire"/> returns true.</summary>
    /// <param name="onWaiting">Is called once, if the first attempt fails.</param>
    public static void RetryUntilAcquired(Func<bool> tryAcquire, Action onWaiting, CancellationToken cancellation)
    {
        if (tryAcquire())
        {
            return;
        }

        onWaiting();
        do
        {
            cancellation.WaitHandle.WaitOne(RetryInterval);
            cancellation.ThrowIfCancellationRequested();
        } while (!tryAcquire());
    }
}
