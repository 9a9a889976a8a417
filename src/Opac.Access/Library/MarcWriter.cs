using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Opac.Targets.Marc;

namespace Opac.Access.Library;

/// <summary>Writes MARC fields, the leader first, in UTF-8.</summary>
internal static class MarcWriter
{
    // ISO 2709 has four digits for a field's length, and five for a record's.
    private const int LongestValue = 3000, LongestRecord = 99_000;
    private const string Shortened = "[Shortened to fit MARC. Ask for XML to get all of this record.]";

    public static XNamespace Namespace { get; } = "http://www.loc.gov/MARC21/slim";

    public static XElement ToXml(List<MarcField> fields) => new(Namespace + "record", fields.Select(field =>
        field.Tag == MarcRecord.Leader ? new XElement(Namespace + "leader", field.Text)
        : field.Subfields.Count == 0 ? new XElement(Namespace + "controlfield", new XAttribute("tag", field.Tag), field.Text)
        : new XElement(
            Namespace + "datafield", new XAttribute("tag", field.Tag), new XAttribute("ind1", field.Text[0]), new XAttribute("ind2", field.Text[1]),
            field.Subfields.Select(subfield => new XElement(Namespace + "subfield", new XAttribute("code", subfield.Code), subfield.Text)))));

    /// <summary>A long value continues in further fields. What is past the record's limit is left out, and a note says so.</summary>
    public static byte[] ToIso2709(List<MarcField> fields)
    {
        var (directory, data) = (new StringBuilder(), new List<byte>());
        bool TryAdd(MarcField field, int limit)
        {
            var text = field.Text + string.Concat(field.Subfields.Select(subfield => $"\u001F{subfield.Code}{subfield.Text}"));
            var bytes = Encoding.UTF8.GetBytes(text.ReplaceLineEndings(" ").Replace('\t', ' ') + "\u001E");
            if (bytes.Length > 9999 || directory.Length + data.Count + bytes.Length > limit)
            {
                return false;
            }

            directory.Append(CultureInfo.InvariantCulture, $"{field.Tag}{bytes.Length:0000}{data.Count:00000}");
            data.AddRange(bytes);
            return true;
        }

        if (!fields.Skip(1).SelectMany(Pieces).ToList().Aggregate(true, (isWhole, field) => TryAdd(field, LongestRecord) && isWhole))
        {
            TryAdd(new MarcField(fields.Exists(field => field.Tag == "200") ? "300" : "500", "  ", [('a', Shortened)]), int.MaxValue);
        }

        var (leader, start) = (fields[0].Text, fields[0].Text.Length + directory.Length + 1);
        return [.. Encoding.ASCII.GetBytes(FormattableString.Invariant($"{start + data.Count + 1:00000}{leader[5..12]}{start:00000}{leader[17..]}{directory}\u001E")), .. data,
            Iso2709.RecordEnd];
    }

    private static IEnumerable<MarcField> Pieces(MarcField field)
    {
        while (field.Subfields is [var (code, text), ..] && text.Length > LongestValue)
        {
            var cut = text.LastIndexOf(' ', LongestValue, 100) is > 0 and var space ? space : char.IsLowSurrogate(text[LongestValue]) ? LongestValue - 1 : LongestValue;
            yield return field with { Subfields = [(code, text[..cut])] };
            field = field with { Subfields = [(code, text[cut..].TrimStart()), .. field.Subfields[1..]] };
        }

        yield return field;
    }
}
