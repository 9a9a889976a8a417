namespace Opac.Import.Files;

/// <summary>Finds the NUL bytes that stand where a crash or a broken transfer has left a file unwritten.</summary>
internal static class NulBytes
{
    public const string TailCause = "the file has only NUL bytes from there on.";
    public const string HoleCause = "a block of NUL bytes stands in place of a part of the file.";

    /// <summary>A disk loses whole sectors. A shorter run inside a file may be the padding of a value.</summary>
    public const int SectorLength = 512;

    private static readonly byte[] EmptySector = new byte[SectorLength];
    private static readonly string EmptySectorText = new('\0', SectorLength);

    /// <summary>
    /// Finds the length of a file without the NUL bytes at its end. It leaves the stream at its start.
    /// </summary>
    public static long FindContentLength(Stream stream)
    {
        var buffer = new byte[InputFile.BufferSize];
        var length = stream.Length;
        while (length > 0)
        {
            var block = buffer.AsSpan(0, (int)Math.Min(buffer.Length, length));
            stream.Position = length - block.Length;
            stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false);

            var contentInBlock = block.LastIndexOfAnyExcept((byte)0) + 1;
            length -= block.Length - contentInBlock;
            if (contentInBlock > 0)
            {
                break;
            }
        }

        stream.Position = 0;
        return length;
    }

    public static bool HasHole(ReadOnlySpan<byte> bytes) => bytes.IndexOf(EmptySector) >= 0;

    public static bool HasHole(string text) =>
        text.Length >= SectorLength && text.Contains(EmptySectorText, StringComparison.Ordinal);
}
