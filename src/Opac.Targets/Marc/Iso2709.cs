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

        var (entries, data) = (new List<(string Tag, int Start)>(), record[(directoryEnd + 1)..].ToArray());
        for (var entry = record[LeaderLength..directoryEnd]; entry.Length > 0; entry = entry[EntryLength..])
        {
            entries.Add((Encoding.ASCII.GetString(entry[..3]), Utf8Parser.TryParse(entry[7..EntryLength], out int start, out _) ? start : 0));
        }

        Decoder decode = declared is not null ? declared.GetString
            : Utf8.IsValid(data) && !(data.Contains(Escape) && Ascii.IsValid(data)) ? Encoding.UTF8.GetString
            : MarcRecord.HasUnimarcTags(tag => entries.Exists(entry => entry.Tag == tag)) ? MarcText.FromIso5426 : MarcText.FromMarc8;

        // Converters often leave the directory's lengths as they were, so only its order is trusted.
        var fields = new List<MarcField> { new(MarcRecord.Leader, Encoding.ASCII.GetString(record[..LeaderLength]), []) };
        var rest = data.AsSpan();
        foreach (var (tag, _) in entries.OrderBy(entry => entry.Start))
        {
            var end = rest.IndexOf(FieldEnd) is >= 0 and var found ? found : throw new RecordRejectedException($"the MARC record ends inside its field {tag}.");
            fields.Add(ReadField(tag, rest[..end], decode));
            rest = rest[(end + 1)..];
        }

        return new MarcRecord(fields);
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
