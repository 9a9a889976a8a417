using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Marc;

namespace Opac.Access.Library;

/// <summary>From Dublin Core to MARC. The built-in mappings read most of it back.</summary>
internal static class MarcCrosswalk
{
    // For each element: the tag, two indicators with '_' for a blank, and the subfield; first in MARC 21, then in UNIMARC.
    private static readonly Dictionary<string, string[]> Places = """
        title 24633a 5171_a; title.alternative 24633a 5171_a; creator 7000_a 701_0a; subject 653__a 610__a; description 520__a 330__a; publisher 260__b 210__c;
        contributor 7000_a 702_0a; date 260__c 210__d; type 655_4a 608__a; format 500__a 300__a; format.extent 300__a 215__a; format.medium 340__a 215__c;
        identifier 0248_a 035__a; source 534__t 324__a; language 546__a 300__a; relation 7870_t 488_0t; relation.isPartOf 7730_t 461_0t;
        relation.isVersionOf 7750_t 451_0t; relation.replaces 78000t 430_0t; relation.hasPart 7740_t 464_0t; coverage 522__a 607__a; rights 540__a 371__a
        """.Split(';').Select(CleanText.SplitAtWhiteSpace).ToDictionary(words => words[0], words => words[1..]);

    public static List<MarcField> ToMarc21(Record record)
    {
        var (year, day) = DateOf(record);
        var dates = year is null ? "nuuuuuuuu" : day is null ? $"s{year}    " : $"e{year}{day}";
        var language = record.FieldsIn(Element.Language).Select(field => field.Text).FirstOrDefault(IsCode, "und");
        return Fields(record, isUnimarc: false, Leader(record, "a2200000uu 4500", "m"), new("008", $"000101{dates}xx {new string('|', 17)}{language} d", []));
    }

    public static List<MarcField> ToUnimarc(Record record)
    {
        var (year, day) = DateOf(record);
        var dates = year is null ? "u        " : day is null ? $"d{year}    " : $"j{year}{day}";
        // "50" declares Unicode.
        return Fields(record, isUnimarc: true, Leader(record, " 22000003n 450 ", "l"), new("100", "  ", [('a', $"20000101{dates}u  u0undy50      ba")]));
    }

    private static bool IsCode(string text) => Languages.FindCode(text) == text;

    private static (string? Year, string? MonthAndDay) DateOf(Record record) => record.Date is { Text: [>= '0' and <= '9', _, _, _, ..] text } date
        ? (text[..4].Replace('X', 'u'), date.Days.First == date.Days.Last && text.Length >= 10 ? text[5..7] + text[8..10] : null)
        : (null, null);

    private static MarcField Leader(Record record, string rest, string software)
    {
        var type = record.FieldsIn(Element.Type).Select(field => field.Text switch { "Sound" => "i", "MovingImage" => "g", "StillImage" => "k", "Software" => software, _ => null });
        return new MarcField(MarcRecord.Leader, $"00000n{type.OfType<string>().FirstOrDefault("a")}m {rest}", []);
    }

    private static List<MarcField> Fields(Record record, bool isUnimarc, MarcField leader, MarcField coded)
    {
        List<MarcField> fields = [new("001", record.Identifier, []), coded, new(isUnimarc ? "200" : "245", isUnimarc ? "1 " : "00", [('a', record.Title ?? "[No title]")])];
        var hasMainEntry = false;
        foreach (var field in record.Fields.Where(field => !(Element.Title.Covers(field.Element) && field.Text == record.Title) && field != new Field(Element.Identifier, record.Identifier)))
        {
            var place = field switch
            {
                { Element.Name: "creator" } when !hasMainEntry => isUnimarc ? "700_0a" : "1000_a",
                { Element.Name: "language" } when IsCode(field.Text) => isUnimarc ? "1010_a" : "041__a",
                { Element.BaseName: "identifier" or "relation" or "source" } when WebAddress.ParseOrNull(field.Text) is not null => "8564_u",
                _ => (Places.GetValueOrDefault(field.Element.Name) ?? Places.GetValueOrDefault(field.Element.BaseName) ?? Places["format"])[isUnimarc ? 1 : 0],
            };
            // An indicator tells "Quill, Ada" from a name in its natural order.
            place = field.Element.Name is "creator" or "contributor" && field.Text.Contains(',') ? place[..3] + (isUnimarc ? "_1a" : "1_a") : place;
            hasMainEntry |= field.Element.Name == "creator";
            var role = field.Role is not null && place[0] is '1' or '7' ? new[] { (isUnimarc ? '4' : 'e', isUnimarc ? MarcCodes.UnimarcCode(field.Role) : field.Role) } : [];
            fields.Add(new MarcField(place[..3], place[3..5].Replace('_', ' '), [(place[5], field.Text), .. role]));
        }

        return [leader, .. fields.OrderBy(field => field.Tag, StringComparer.Ordinal)];
    }
}
