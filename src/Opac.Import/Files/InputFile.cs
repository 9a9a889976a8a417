using Opac.Aggregation;

namespace Opac.Import.Files;

/// <summary>Opens a file that someone has named.</summary>
internal static class InputFile
{
    /// <summary>Excel keeps a file open while someone works on it.</summary>
    public const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    public static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, Sharing, 1 << 16);

    /// <exception cref="OpacException">The file cannot be read.</exception>
    public static byte[] Head(string path, int length)
    {
        if (!File.Exists(path))
        {
            throw new OpacException(Directory.Exists(path) ? $"{path} is a folder. Name the files in it." : $"There is no file {path}.");
        }

        try
        {
            using var stream = Open(path);
            var head = new byte[length];
            return stream.CanSeek
                ? head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)]
                : throw new OpacException($"{path} is a pipe, which can be read only once. Save it as a file first.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new OpacException($"{path} cannot be read: {fault.Message}", fault);
        }
    }
}
