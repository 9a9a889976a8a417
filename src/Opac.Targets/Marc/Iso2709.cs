using System.Buffers.Text;
using System.Text;
using System.Text.Unicode;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Targets.Marc;

/// <summary>Reads MARC's exchange format.</summary>
internal static class Iso2709
{
    public const byte RecordEnd = 0x1D;

    private const int LeaderLength = 24, EntryLength = 12;
    private const byte FieldEnd = 0x1E, SubfieldStart = 0x1F, Escape = 0x1B;

    private static readonly string[] NumericTags = [.. Enumerable.Range(0, 1000).Select(number => FormattableString.Invariant($"{number:000}"))];

    private delegate string Decoder(ReadOnlySpan<byte> bytes);

    /// <param name="declared">Null to go by the bytes. What a record says of its own encoding is too often wrong.</param>
    /// <exception cref="RecordRejectedException">It is no MARC record.</exception>
    public static MarcRecord Read(ReadOnlySpan<byte> record, Encoding? declared)
    {
        var directoryEnd = record.IndexOf(FieldEnd);
        if (directoryEnd < LeaderLength + EntryLength || (directoryEnd - LeaderLength) % EntryLength != 0)
        {
            throw new RecordRejectedException("it is no MARC record, as its directory is broken.");
        }

        var (bytes, count) = (record.ToArray(), 1 + ((directoryEnd - LeaderLength) / EntryLength));
        var (tags, starts, contents) = (new string[count], new int[count], new Range[count]);
        (tags[0], starts[0], contents[0]) = (MarcRecord.Leader, int.MinValue, ..LeaderLength);
        for (var index = 1; index < count; index++)
        {
            var entry = record.Slice(LeaderLength + ((index - 1) * EntryLength), EntryLength);
            tags[index] = Utf8Parser.TryParse(entry[..3], out uint number, out var digits) && digits == 3 ? NumericTags[number] : Encoding.ASCII.GetString(entry[..3]);
            starts[index] = Utf8Parser.TryParse(entry[7..], out int start, out _) ? start : 0;
        }

        // Converters often leave the directory's lengths as they were, so only its order is trusted.
        Array.Sort(starts, tags);
        for (int index = 1, start = directoryEnd + 1; index < count; start = contents[index++].End.Value + 1)
        {
            var end = Array.IndexOf(bytes, FieldEnd, start);
            contents[index] = end >= 0 ? start..end : throw new RecordRejectedException($"the MARC record ends inside its field {tags[index]}.");
        }

        Decoder decode = declared is not null ? declared.GetString
            : Utf8.IsValid(record) && !(record.Contains(Escape) && Ascii.IsValid(record)) ? Encoding.UTF8.GetString
            : MarcRecord.HasUnimarcTags(tags) ? MarcText.FromIso5426 : MarcText.FromMarc8;
        return new MarcRecord(tags, index => ReadField(tags[index], bytes.AsSpan(contents[index]), decode));
    }

    private static MarcField ReadField(string tag, ReadOnlySpan<byte> content, Decoder decode)
    {
        var (head, subfields) = ((string?)null, new List<(char, string)>());
        foreach (var range in content.Split(SubfieldStart))
        {
            if (head is null)
            {
                head = decode(content[range]);
            }
            else if (content[range] is [var code, .. var text])
            {
                subfields.Add(((char)code, decode(text)));
            }
        }

        return new MarcField(tag, head ?? "", subfields);
    }
}
