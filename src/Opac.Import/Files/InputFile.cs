using Opac.Aggregation;

namespace Opac.Import.Files;

/// <summary>Opens a file that a person has named, and that another program may have open.</summary>
internal static class InputFile
{
    /// <summary>Lets others write and delete, because Excel keeps a file open while someone works on it.</summary>
    public const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    public const int BufferSize = 1 << 16;

    public static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, Sharing, BufferSize);

    /// <summary>Reads the first <paramref name="length"/> bytes of a file, or all of a shorter one.</summary>
    /// <exception cref="OpacException">The file cannot be read.</exception>
    public static byte[] ReadHead(string path, int length)
    {
        if (Directory.Exists(path))
        {
            throw new OpacException($"{path} is a folder. Name the files in it.");
        }

        if (!File.Exists(path))
        {
            throw new OpacException($"There is no file {path}.");
        }

        try
        {
            using var stream = Open(path);
            if (!stream.CanSeek)
            {
                throw new OpacException($"{path} is a pipe, which can be read only once. Save it as a file first.");
            }

            return ReadUpTo(stream, length);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new OpacException($"{path} cannot be read: {exception.Message}", exception);
        }
    }

    /// <summary>Reads the next <paramref name="length"/> bytes, or fewer if the stream ends before.</summary>
    public static byte[] ReadUpTo(Stream stream, int length)
    {
        var bytes = new byte[length];
        var bytesRead = stream.ReadAtLeast(bytes, length, throwOnEndOfStream: false);
        return bytes[..bytesRead];
    }
}
