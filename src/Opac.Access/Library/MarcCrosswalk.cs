using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Marc;

namespace Opac.Access.Library;

/// <summary>
/// Converts a record from Dublin Core to MARC 21 or UNIMARC. The built-in mappings read most of the result back.
/// </summary>
internal static class MarcCrosswalk
{
    private const string ControlNumberTag = "001";

    private static readonly Rule MainTitle = new("245 00 $a", "200 1# $a");
    private static readonly Rule MainEntry = new("100 0# $a", "700 #0 $a");
    private static readonly Rule LanguageCode = new("041 ## $a", "101 0# $a");
    private static readonly Rule ElectronicLocation = new("856 4# $u", "856 4# $u");
    private static readonly Rule GeneralNote = new("500 ## $a", "300 ## $a");

    private static readonly Dictionary<string, Rule> RulesByElement = new()
    {
        ["title"] = new("246 33 $a", "517 1# $a"),
        ["title.alternative"] = new("246 33 $a", "517 1# $a"),
        ["creator"] = new("700 0# $a", "701 #0 $a"),
        ["subject"] = new("653 ## $a", "610 ## $a"),
        ["description"] = new("520 ## $a", "330 ## $a"),
        ["publisher"] = new("260 ## $b", "210 ## $c"),
        ["contributor"] = new("700 0# $a", "702 #0 $a"),
        ["date"] = new("260 ## $c", "210 ## $d"),
        ["type"] = new("655 #4 $a", "608 ## $a"),
        ["format"] = GeneralNote,
        ["format.extent"] = new("300 ## $a", "215 ## $a"),
        ["format.medium"] = new("340 ## $a", "215 ## $c"),
        ["identifier"] = new("024 8# $a", "035 ## $a"),
        ["source"] = new("534 ## $t", "324 ## $a"),
        ["language"] = new("546 ## $a", "300 ## $a"),
        ["relation"] = new("787 0# $t", "488 #0 $t"),
        ["relation.isPartOf"] = new("773 0# $t", "461 #0 $t"),
        ["relation.isVersionOf"] = new("775 0# $t", "451 #0 $t"),
        ["relation.replaces"] = new("780 00 $t", "430 #0 $t"),
        ["relation.hasPart"] = new("774 0# $t", "464 #0 $t"),
        ["coverage"] = new("522 ## $a", "607 ## $a"),
        ["rights"] = new("540 ## $a", "371 ## $a"),
    };

    private enum Format
    {
        Marc21,
        Unimarc,
    }

    /// <summary>Returns the record's MARC 21 fields: the leader, and then the rest ordered by tag.</summary>
    public static List<MarcField> ToMarc21(Record record) =>
        Convert(record, Format.Marc21, MarcCodedFields.Marc21Leader(record), MarcCodedFields.Marc21FixedData(record));

    /// <summary>Returns the record's UNIMARC fields: the leader, and then the rest ordered by tag.</summary>
    public static List<MarcField> ToUnimarc(Record record) =>
        Convert(
            record,
            Format.Unimarc,
            MarcCodedFields.UnimarcLeader(record),
            MarcCodedFields.UnimarcProcessingData(record)
        );

    private static List<MarcField> Convert(Record record, Format format, MarcField leader, MarcField codedData)
    {
        var controlNumber = new MarcField(ControlNumberTag, record.Identifier, []);
        var mainTitle = MainTitle.In(format).CreateField(record.Title ?? "[No title]");
        List<MarcField> fields = [controlNumber, codedData, mainTitle];

        var hasMainEntry = false;
        foreach (var field in record.Fields)
        {
            if (IsMainTitleOrControlNumber(field, record))
            {
                continue;
            }

            // The first creator is the main entry, and any others are added entries.
            var isCreator = field.Element.Name == "creator";
            var rule = isCreator && !hasMainEntry ? MainEntry : ChooseRule(field);
            hasMainEntry |= isCreator;
            fields.Add(ConvertField(field, rule.In(format), format));
        }

        return [leader, .. fields.OrderBy(field => field.Tag, StringComparer.Ordinal)];
    }

    private static bool IsMainTitleOrControlNumber(Field field, Record record)
    {
        var isMainTitle = Element.Title.Covers(field.Element) && field.Text == record.Title;
        return isMainTitle || field == new Field(Element.Identifier, record.Identifier);
    }

    private static Rule ChooseRule(Field field)
    {
        var element = field.Element;
        if (element.Name == "language" && MarcCodedFields.IsLanguageCode(field.Text))
        {
            return LanguageCode;
        }

        var mayBeLink = element.BaseName is "identifier" or "relation" or "source";
        if (mayBeLink && WebAddress.ParseOrNull(field.Text) is not null)
        {
            return ElectronicLocation;
        }

        return RulesByElement.GetValueOrDefault(element.Name)
            ?? RulesByElement.GetValueOrDefault(element.BaseName, GeneralNote);
    }

    private static MarcField ConvertField(Field field, Destination destination, Format format)
    {
        // An indicator tells a name that starts with the surname, such as "Quill, Ada", from one in its natural order.
        var isName = field.Element.Name is "creator" or "contributor";
        if (isName && field.Text.Contains(','))
        {
            destination = destination with { Indicators = format == Format.Unimarc ? " 1" : "1 " };
        }

        var converted = destination.CreateField(field.Text);

        // Names are in the 1XX and 7XX blocks, whose fields can carry a role.
        if (field.Role is not null && destination.Tag[0] is '1' or '7')
        {
            var relator =
                format == Format.Unimarc
                    ? new MarcSubfield('4', MarcCodes.GetUnimarcRelatorCode(field.Role))
                    : new MarcSubfield('e', field.Role);
            converted.Subfields.Add(relator);
        }

        return converted;
    }

    /// <summary>Where a value goes in each format, written as in MARC's manuals, with '#' for a blank.</summary>
    private sealed class Rule(string marc21, string unimarc)
    {
        private readonly Destination inMarc21 = Destination.Parse(marc21);
        private readonly Destination inUnimarc = Destination.Parse(unimarc);

        public Destination In(Format format) => format == Format.Unimarc ? inUnimarc : inMarc21;
    }

    /// <summary>A subfield of a data field with certain indicators.</summary>
    private readonly record struct Destination(string Tag, string Indicators, char SubfieldCode)
    {
        public static Destination Parse(string notation)
        {
            var parts = notation.Split(' ');
            return new Destination(Tag: parts[0], Indicators: parts[1].Replace('#', ' '), SubfieldCode: parts[2][^1]);
        }

        public MarcField CreateField(string text) => new(Tag, Indicators, [new MarcSubfield(SubfieldCode, text)]);
    }
}
