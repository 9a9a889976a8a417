using System.Text;
using Opac.Aggregation;
using Opac.Targets.Formats;
using Opac.Targets.Marc;

namespace Opac.Import.Files.Marc;

/// <summary>
/// A file of MARC 21 or UNIMARC in ISO 2709. Records are cut at their terminators, since the lengths in their leaders
/// are often wrong.
/// </summary>
internal sealed class MarcFile(string path, Encoding? encoding, RecordFormats formats) : IRecordFile
{
    private const int LeaderLength = 24;
    private const int DirectoryEntryLength = 12;
    private const int BaseAddressOffset = 12;
    private const int BaseAddressLength = 5;
    private const byte FieldTerminator = 0x1E;
    private const int TapeBlockLength = 2048;

    public string Path => path;

    public string Description => "MARC in ISO 2709";

    public string Unit => "record";

    public IReadOnlyList<string> Warnings => [];

    /// <summary>Tells whether a file starts with a leader and a directory of at least one entry.</summary>
    public static bool Recognises(FileContext file)
    {
        var record = TrimPadding(file.Head);
        var directoryEnd = record.IndexOf(FieldTerminator);
        if (directoryEnd < LeaderLength + DirectoryEntryLength)
        {
            return false;
        }

        var baseAddress = record.Slice(BaseAddressOffset, BaseAddressLength);
        var directory = record[LeaderLength..directoryEnd];
        return !baseAddress.ContainsAnyExceptInRange((byte)'0', (byte)'9')
            && !directory.ContainsAnyExceptInRange((byte)'0', (byte)'z');
    }

    public static MarcFile Open(FileContext file) => new(file.Path, file.Settings.Encoding, file.Formats);

    public IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false)
    {
        using var stream = InputFile.Open(path);
        var fileLength = stream.Length;
        var contentLength = NulBytes.FindContentLength(stream);
        var buffer = new byte[Limits.ValueBytes];
        var filled = 0;
        var number = 1;
        while (true)
        {
            var wantedBytes = (int)Math.Min(buffer.Length - filled, contentLength - stream.Position);
            var bytesRead = stream.Read(buffer, filled, wantedBytes);
            if (bytesRead == 0)
            {
                break;
            }

            var rest = buffer.AsMemory(0, filled + bytesRead);
            while (TryTakeRecord(ref rest, out var record))
            {
                yield return Map(record, number, keepsRawValues);
                number++;
            }

            if (rest.Length == buffer.Length)
            {
                throw new OpacException($"{path}, record {number}: it does not end within 1 MB, so this is no MARC.");
            }

            // The rest is the start of a record that the next read continues.
            rest.CopyTo(buffer);
            filled = rest.Length;
            progress((double)stream.Position / fileLength);
        }

        var hasNulTail = !IsPadding(fileLength - contentLength, fileLength);
        if (!TrimPadding(buffer.AsSpan(0, filled)).IsEmpty)
        {
            var cause = hasNulTail ? NulBytes.TailCause : "the file ends inside it, before its terminator.";
            yield return RejectAsCut(buffer.AsSpan(0, filled), number, cause);
        }
        else if (hasNulTail)
        {
            yield return new ReadResult(number) { Cut = CutSign.Certain(NulBytes.TailCause) };
        }
    }

    /// <summary>Tells whether the NUL bytes at a file's end are too few for a record, or fill its last block.</summary>
    private static bool IsPadding(long nulCount, long fileLength) =>
        nulCount < LeaderLength || (nulCount < TapeBlockLength && fileLength % NulBytes.SectorLength == 0);

    // The record cannot be mapped, but one of its fields may be its control number.
    private static ReadResult RejectAsCut(ReadOnlySpan<byte> bytes, int number, string cause) =>
        ReadResult.Rejected(number, cause) with
        {
            Cut = CutSign.Certain(cause),
            PossibleIdentifiers = Encoding.UTF8.GetString(bytes).Split((char)FieldTerminator),
        };

    /// <summary>Cuts the first record off <paramref name="bytes"/>, if its terminator is among them.</summary>
    private static bool TryTakeRecord(ref Memory<byte> bytes, out Memory<byte> record)
    {
        var end = bytes.Span.IndexOf(Iso2709.RecordTerminator);
        if (end < 0)
        {
            record = default;
            return false;
        }

        record = bytes[..end];
        bytes = bytes[(end + 1)..];
        return true;
    }

    private ReadResult Map(ReadOnlyMemory<byte> bytes, int number, bool keepsRawValues)
    {
        if (NulBytes.HasHole(TrimPadding(bytes.Span)))
        {
            return RejectAsCut(bytes.Span, number, NulBytes.HoleCause);
        }

        // The bytes are parsed inside the mapping, so that damage rejects only this record.
        MarcRecord? marc = null;
        var result = ReadResult.FromMapping(number, warn =>
        {
            marc = Iso2709.Read(TrimPadding(bytes.Span), encoding);
            return formats.Map(marc, keepsRawValues, warn);
        });
        return marc?.DeletedControlNumber is { } identifier ? ReadResult.Deleted(number, identifier) : result;
    }

    // Transfers in text mode put line ends, byte-order marks and end-of-file marks between the records.
    private static ReadOnlySpan<byte> TrimPadding(ReadOnlySpan<byte> bytes)
    {
        var rest = bytes.TrimStart("\uFEFF\r\n\0\u001A"u8);
        return rest.ContainsAnyExcept(" \r\n"u8) ? rest : [];
    }
}
