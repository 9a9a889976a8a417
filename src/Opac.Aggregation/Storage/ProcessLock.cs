namespace Opac.Aggregation.Storage;

/// <summary>A lock among threads and processes, which is freed when its holder dies.</summary>
internal abstract class ProcessLock
{
    public static TimeSpan RetryInterval { get; } = TimeSpan.FromMilliseconds(50);

    /// <returns>Null while another holds it.</returns>
    public abstract IDisposable? TryAcquire();

    /// <param name="waiting">Called once, if another holds it.</param>
    public IDisposable Acquire(Action waiting, CancellationToken cancellation)
    {
        IDisposable? held = null;
        Await(() => (held = TryAcquire()) is not null, waiting, cancellation);
        return held!;
    }

    /// <inheritdoc cref="Acquire"/>
    public static void Await(Func<bool> tryAcquire, Action waiting, CancellationToken cancellation)
    {
        for (var first = true; !tryAcquire(); first = false)
        {
            if (first)
            {
                waiting();
            }

            cancellation.WaitHandle.WaitOne(RetryInterval);
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
