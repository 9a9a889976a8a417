namespace Opac.Aggregation.Storage;

/// <summary>A lock among the processes of one machine, which is held by opening a file without sharing it.</summary>
internal sealed class FileLock(string path) : ProcessLock
{
    // These are EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private const int LinuxWouldBlock = 11;
    private const int MacOsWouldBlock = 35;
    private const int WindowsSharingViolation = unchecked((int)0x80070020);

    /// <exception cref="IOException">The file cannot be made.</exception>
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
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"The lock file {path} cannot be made: {exception.Message.TrimEnd('.')}. "
                    + "Opac has to be able to write in its data folder.",
                exception
            );
        }
    }

    private static bool IsSharingViolation(IOException exception) =>
        exception.HResult is LinuxWouldBlock or MacOsWouldBlock or WindowsSharingViolation;
}
