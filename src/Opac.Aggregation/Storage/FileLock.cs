namespace Opac.Aggregation.Storage;

/// <summary>A lock among threads and processes. The operating system frees it when its holder dies.</summary>
internal sealed class FileLock(string path)
{
    public static TimeSpan RetryInterval { get; } = TimeSpan.FromMilliseconds(50);

    /// <returns>Null while another holds it.</returns>
    public FileStream? TryAcquire()
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException fault) when (IsSharingViolation(fault))
        {
            return null;
        }
    }

    /// <param name="waiting">Called once, if another holds it.</param>
    public FileStream Acquire(Action waiting, CancellationToken cancellation)
    {
        for (var first = true; ; first = false)
        {
            if (TryAcquire() is { } held)
            {
                return held;
            }

            if (first)
            {
                waiting();
            }

            cancellation.WaitHandle.WaitOne(RetryInterval);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private static bool IsSharingViolation(IOException fault) => fault.HResult is 11 or 35 or unchecked((int)0x80070020);
}
