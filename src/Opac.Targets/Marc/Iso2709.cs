using System.Buffers.Text;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Targets.Marc;

/// <summary>Reads MARC's exchange format, in which a record is a leader, a directory and then the fields.</summary>
internal static class Iso2709
{
    public const byte RecordTerminator = 0x1D;
    public const byte FieldTerminator = 0x1E;

    private const byte SubfieldDelimiter = 0x1F;
    private const int LeaderLength = 24;

    // A directory entry has three digits of tag, four of the field's length and five of its offset.
    private const int EntryLength = 12;
    private const int OffsetInEntry = 7;

    // All records share these strings, so that reading a tag allocates nothing.
    private static readonly string[] NumericTags =
    [
        .. Enumerable.Range(0, 1000).Select(number => number.ToString("000", CultureInfo.InvariantCulture)),
    ];

    private delegate string TextDecoder(ReadOnlySpan<byte> bytes);

    /// <summary>Reads a record's structure. Each field's text is decoded only when it is asked for.</summary>
    /// <param name="declaredEncoding">
    /// The encoding that the target file names, or null to go by the bytes. What a record says of its own encoding is
    /// too often wrong.
    /// </param>
    /// <exception cref="RecordRejectedException">The bytes are no MARC record.</exception>
    public static MarcRecord Read(ReadOnlySpan<byte> record, Encoding? declaredEncoding)
    {
        var directoryEnd = record.IndexOf(FieldTerminator);
        var directoryLength = directoryEnd - LeaderLength;
        if (directoryLength < EntryLength || directoryLength % EntryLength != 0)
        {
            throw new RecordRejectedException("it is no MARC record, as its directory is broken.");
        }

        var bytes = record.ToArray();
        var tags = ReadTags(record[LeaderLength..directoryEnd]);
        var ranges = LocateFields(bytes, tags, directoryEnd + 1);
        var decode = ChooseDecoder(record, tags, declaredEncoding);
        return new MarcRecord(tags, index => ReadField(tags[index], bytes.AsSpan(ranges[index]), decode));
    }

    /// <returns>The leader's tag, and then the directory's tags in the order in which the fields are stored.</returns>
    private static string[] ReadTags(ReadOnlySpan<byte> directory)
    {
        var count = 1 + (directory.Length / EntryLength);
        var tags = new string[count];
        var offsets = new int[count];
        tags[0] = MarcRecord.LeaderTag;
        offsets[0] = int.MinValue;
        for (var index = 1; index < count; index++)
        {
            var entry = directory.Slice((index - 1) * EntryLength, EntryLength);
            tags[index] = ReadTag(entry[..MarcRecord.TagLength]);
            offsets[index] = Utf8Parser.TryParse(entry[OffsetInEntry..], out int offset, out _) ? offset : 0;
        }

        Array.Sort(offsets, tags);
        return tags;
    }

    private static string ReadTag(ReadOnlySpan<byte> tag)
    {
        var isNumeric = Utf8Parser.TryParse(tag, out uint number, out var digits) && digits == tag.Length;
        return isNumeric ? NumericTags[number] : Encoding.ASCII.GetString(tag);
    }

    // Converters often change the text and leave the directory's lengths as they were. So only the directory's order is
    // trusted, and each field is found by its terminator.
    private static Range[] LocateFields(byte[] record, string[] tags, int firstFieldStart)
    {
        var ranges = new Range[tags.Length];
        ranges[0] = ..LeaderLength;
        var start = firstFieldStart;
        for (var index = 1; index < tags.Length; index++)
        {
            var end = Array.IndexOf(record, FieldTerminator, start);
            if (end < 0)
            {
                throw new RecordRejectedException($"the MARC record ends inside its field {tags[index]}.");
            }

            ranges[index] = start..end;
            start = end + 1;
        }

        return ranges;
    }

    private static TextDecoder ChooseDecoder(ReadOnlySpan<byte> record, string[] tags, Encoding? declaredEncoding)
    {
        if (declaredEncoding is not null)
        {
            return declaredEncoding.GetString;
        }

        if (Utf8.IsValid(record) && !IsAsciiWithEscapes(record))
        {
            return Encoding.UTF8.GetString;
        }

        return MarcRecord.HasUnimarcTags(tags) ? MarcText.FromIso5426 : MarcText.FromMarc8;
    }

    // Escape sequences let a record spell other scripts in bytes that are also valid UTF-8.
    private static bool IsAsciiWithEscapes(ReadOnlySpan<byte> record) =>
        record.Contains(MarcText.Escape) && Ascii.IsValid(record);

    private static MarcField ReadField(string tag, ReadOnlySpan<byte> content, TextDecoder decode)
    {
        string? textBeforeSubfields = null;
        var subfields = new List<MarcSubfield>();
        foreach (var range in content.Split(SubfieldDelimiter))
        {
            if (textBeforeSubfields is null)
            {
                textBeforeSubfields = decode(content[range]);
            }
            else if (content[range] is [var code, .. var text])
            {
                subfields.Add(new MarcSubfield((char)code, decode(text)));
            }
        }

        return new MarcField(tag, textBeforeSubfields ?? "", subfields);
    }
}
