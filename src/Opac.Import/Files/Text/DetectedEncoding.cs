using System.Text;

namespace Opac.Import.Files.Text;

/// <summary>How the bytes of a text file are to be decoded.</summary>
/// <param name="Encoding">An encoding that throws for bytes that it cannot read, and never yields U+FFFD.</param>
/// <param name="PreambleLength">The length of the file's byte-order mark, or 0 if it has none.</param>
internal sealed record DetectedEncoding(Encoding Encoding, int PreambleLength)
{
    /// <summary>What the reader of the report should know, if the encoding is a guess.</summary>
    public string? Warning { get; init; }

    /// <summary>The number of the file's bytes that are read as text, if that may be fewer than all.</summary>
    public long TextLength { get; init; } = long.MaxValue;

    /// <summary>Whether the text is followed by NUL bytes, up to the end of the file.</summary>
    public bool HasNulTail { get; init; }

    public string Name =>
        Encoding.DecoderFallback is StrayByteFallback
            ? "UTF-8 mixed with Windows-1252"
            : Encoding.WebName.ToUpperInvariant().Replace("WINDOWS", "Windows");
}
