using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Opac.Targets.Marc;

namespace Opac.Access.Library;

/// <summary>Writes a MARC record as MARCXML, or as ISO 2709 in UTF-8. A record's first field is its leader.</summary>
internal static class MarcWriter
{
    // ISO 2709 has four digits for a field's length, and five for a record's. A character of a value takes up to three
    // bytes, and a record keeps room for its leader and the note that it was shortened.
    private const int MaxFieldBytes = 9999;
    private const int MaxValueLength = 3000;
    private const int MaxRecordBytes = 99_000;

    // A long value is cut at a space, if there is one within this many characters of the limit.
    private const int SpaceSearchLength = 100;

    private const string ShortenedNote = "[Shortened to fit MARC. Ask for XML to get all of this record.]";
    private const string Marc21NoteTag = "500";
    private const string UnimarcNoteTag = "300";
    private const string UnimarcTitleTag = "200";

    public static XNamespace Namespace { get; } = "http://www.loc.gov/MARC21/slim";

    public static XElement ToXml(List<MarcField> fields) => new(Namespace + "record", fields.Select(WriteField));

    /// <summary>
    /// Encodes a record. A long value continues in further fields. A field for which the record has no room is left
    /// out, and a note says so.
    /// </summary>
    public static byte[] ToIso2709(List<MarcField> fields)
    {
        var builder = new Iso2709Builder();
        var isComplete = true;
        foreach (var field in fields.Skip(1).SelectMany(SplitLongField))
        {
            if (!builder.TryAdd(field, MaxRecordBytes))
            {
                isComplete = false;
            }
        }

        if (!isComplete)
        {
            var isUnimarc = fields.Exists(field => field.Tag == UnimarcTitleTag);
            var note = new MarcField(
                isUnimarc ? UnimarcNoteTag : Marc21NoteTag,
                "  ",
                [new MarcSubfield('a', ShortenedNote)]
            );
            builder.TryAdd(note, maxRecordBytes: int.MaxValue);
        }

        return builder.Build(leader: fields[0].Text);
    }

    private static XElement WriteField(MarcField field)
    {
        if (field.Tag == MarcRecord.LeaderTag)
        {
            return new XElement(Namespace + "leader", field.Text);
        }

        var tag = new XAttribute("tag", field.Tag);
        if (field.Subfields.Count == 0)
        {
            return new XElement(Namespace + "controlfield", tag, field.Text);
        }

        var firstIndicator = new XAttribute("ind1", field.Text[0]);
        var secondIndicator = new XAttribute("ind2", field.Text[1]);
        var dataField = new XElement(Namespace + "datafield", tag, firstIndicator, secondIndicator);
        foreach (var (code, text) in field.Subfields)
        {
            dataField.Add(new XElement(Namespace + "subfield", new XAttribute("code", code), text));
        }

        return dataField;
    }

    /// <summary>Spreads a long first subfield over several fields. The other subfields stay with the last.</summary>
    private static IEnumerable<MarcField> SplitLongField(MarcField field)
    {
        var rest = field;
        while (rest.Subfields.Count > 0 && rest.Subfields[0].Text.Length > MaxValueLength)
        {
            var (code, text) = rest.Subfields[0];
            var cut = FindCut(text);
            yield return rest with
            {
                Subfields = [new(code, text[..cut])],
            };
            rest = rest with { Subfields = [new(code, text[cut..].TrimStart()), .. rest.Subfields[1..]] };
        }

        yield return rest;
    }

    private static int FindCut(string text)
    {
        var space = text.LastIndexOf(' ', MaxValueLength, SpaceSearchLength);
        if (space > 0)
        {
            return space;
        }

        // The halves of a surrogate pair must stay together.
        return char.IsLowSurrogate(text[MaxValueLength]) ? MaxValueLength - 1 : MaxValueLength;
    }

    /// <summary>Collects the directory and the fields of one record.</summary>
    private sealed class Iso2709Builder
    {
        private const string FieldTerminator = "\u001E";
        private const string SubfieldDelimiter = "\u001F";

        private readonly StringBuilder directory = new();
        private readonly List<byte> data = [];

        /// <returns>False if the field is too long, or would make the record so.</returns>
        public bool TryAdd(MarcField field, int maxRecordBytes)
        {
            var subfields = field.Subfields.Select(subfield => $"{SubfieldDelimiter}{subfield.Code}{subfield.Text}");
            var text = field.Text + string.Concat(subfields);
            var singleLine = text.ReplaceLineEndings(" ").Replace('\t', ' ');
            var bytes = Encoding.UTF8.GetBytes(singleLine + FieldTerminator);
            if (bytes.Length > MaxFieldBytes || directory.Length + data.Count + bytes.Length > maxRecordBytes)
            {
                return false;
            }

            directory.Append(CultureInfo.InvariantCulture, $"{field.Tag}{bytes.Length:0000}{data.Count:00000}");
            data.AddRange(bytes);
            return true;
        }

        public byte[] Build(string leader)
        {
            // The directory and the record each end with a terminator of one byte.
            var baseAddress = leader.Length + directory.Length + 1;
            var recordLength = baseAddress + data.Count + 1;

            // The leader has the record's length in positions 0 to 4, and the base address in 12 to 16.
            var head = FormattableString.Invariant(
                $"{recordLength:00000}{leader[5..12]}{baseAddress:00000}{leader[17..]}{directory}{FieldTerminator}"
            );
            return [.. Encoding.ASCII.GetBytes(head), .. data, Iso2709.RecordTerminator];
        }
    }
}
