namespace Opac.Aggregation.Storage;

/// <summary>A lock among the processes of one machine, which is held by opening a file without sharing it.</summary>
internal sealed class FileLock(string path) : ProcessLock
{
    // These are EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private const int LinuxWouldBlock = 11;
    private const int MacOsWouldBlock = 35;
    private const int WindowsSharingViolation = unchecked((int)0x80070020);

    public override FileStream? TryAcquire()
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException exception) when (IsSharingViolation(exception))
        {
            return null;
        }
    }

    private static bool IsSharingViolation(IOException exception) =>
        exception.HResult is LinuxWouldBlock or MacOsWouldBlock or WindowsSharingViolation;
}
