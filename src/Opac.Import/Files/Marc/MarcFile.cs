using System.Text;
using Opac.Aggregation;
using Opac.Targets.Formats;
using Opac.Targets.Marc;

namespace Opac.Import.Files.Marc;

/// <summary>MARC 21 or UNIMARC in ISO 2709. Records are cut at their terminators, since their lengths are often wrong.</summary>
internal sealed class MarcFile(string path, Encoding? encoding, RecordFormats formats) : IRecordFile
{
    public string Path => path;

    public string Description => "MARC in ISO 2709";

    public string Unit => "record";

    public IReadOnlyList<string> Doubts => [];

    public static bool Starts(ReadOnlySpan<byte> head) => Trimmed(head) is { Length: > 36 } record && record.IndexOf((byte)0x1E) is >= 36 and var end
        && !record[12..17].ContainsAnyExceptInRange((byte)'0', (byte)'9') && !record[24..end].ContainsAnyExceptInRange((byte)'0', (byte)'z');

    public IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false)
    {
        using var stream = InputFile.Open(path);
        var (buffer, filled, number, length) = (new byte[Limits.ValueBytes], 0, 0, (double)stream.Length);
        ReadResult Map(ReadOnlyMemory<byte> bytes)
        {
            MarcRecord? record = null;
            var reading = ReadResult.Of(++number, warn => formats.Map(record = Iso2709.Read(Trimmed(bytes.Span), encoding), keepsRawValues, warn));
            return record?.Withdrawn is { } withdrawn ? new ReadResult(number) { Deleted = withdrawn } : reading;
        }

        for (int read; (read = stream.Read(buffer, filled, buffer.Length - filled)) > 0;)
        {
            var start = 0;
            filled += read;
            for (int end; (end = Array.IndexOf(buffer, Iso2709.RecordEnd, start, filled - start)) >= 0; start = end + 1)
            {
                yield return Map(buffer.AsMemory(start..end));
            }

            Array.Copy(buffer, start, buffer, 0, filled -= start);
            progress(filled < buffer.Length ? stream.Position / length : throw new OpacException($"{path}, record {number + 1}: it does not end within 1 MB, so this is no MARC."));
        }

        if (Trimmed(buffer.AsSpan(0, filled)).Length > 0)
        {
            yield return new ReadResult(number + 1) { Rejection = "the file ends inside it." };
        }
    }

    // Transfers in text mode put line ends between the records.
    private static ReadOnlySpan<byte> Trimmed(ReadOnlySpan<byte> bytes) => bytes.TrimStart("\uFEFF\r\n\0\u001A"u8) is var rest && rest.ContainsAnyExcept(" \r\n"u8) ? rest : [];
}
