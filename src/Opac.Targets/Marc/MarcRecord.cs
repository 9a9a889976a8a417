using System.Xml.Linq;
using Opac.Aggregation.Text;

namespace Opac.Targets.Marc;

/// <summary>A MARC 21 or UNIMARC record. Its leader counts as a control field with the tag LDR.</summary>
/// <param name="readField">
/// Gives the field at an index of <paramref name="tags"/>. Fields are read on demand, since most are never asked for.
/// </param>
internal sealed class MarcRecord(string[] tags, Func<int, MarcField> readField)
{
    public const string LeaderTag = "LDR";
    public const int TagLength = 3;

    private const string ControlNumberTag = "001";
    private const string UnimarcTitleTag = "200";
    private const string Marc21TitleTag = "245";
    private const int RecordStatusPosition = 5;
    private const char DeletedStatus = 'd';
    private const short NotNumeric = -1;

    private readonly MarcField?[] fields = new MarcField?[tags.Length];

    // A mapping asks for some fifty tags, and as numbers they can be compared many at a time.
    private readonly short[] tagNumbers = Array.ConvertAll(tags, tag => ToNumber(tag));

    /// <summary>The record's control number if its leader says that it is deleted, and otherwise null.</summary>
    public string? DeletedControlNumber
    {
        get
        {
            var leader = GetFields(LeaderTag).FirstOrDefault()?.Text ?? "";
            var isDeleted = leader.Length > RecordStatusPosition && leader[RecordStatusPosition] == DeletedStatus;
            if (!isDeleted)
            {
                return null;
            }

            var controlNumber = GetFields(ControlNumberTag).FirstOrDefault()?.Text;
            return controlNumber is null ? null : CleanText.Of(controlNumber);
        }
    }

    public IReadOnlyList<string> Tags => tags;

    public bool IsUnimarc { get; } = HasUnimarcTags(tags);

    public MarcField this[int index] => fields[index] ??= readField(index);

    /// <summary>Tells UNIMARC from MARC 21 by the tag of the title, since servers label either as the other.</summary>
    public static bool HasUnimarcTags(string[] tags) =>
        tags.Contains(UnimarcTitleTag) && !tags.Contains(Marc21TitleTag);

    /// <summary>Reads the first record of MARCXML or MarcXchange, in any namespace.</summary>
    /// <returns>Null for any other XML.</returns>
    public static MarcRecord? FromXml(XElement root)
    {
        var record = root.DescendantsAndSelf().FirstOrDefault(IsXmlField)?.Parent;
        return record is null ? null : FromFields([.. record.Elements().Select(ReadXmlField)]);
    }

    /// <summary>Tells quickly that no field has a tag. It is false for every tag that is not a number.</summary>
    public bool Lacks(ReadOnlySpan<char> tag)
    {
        var number = ToNumber(tag);
        return number != NotNumeric && !tagNumbers.AsSpan().Contains(number);
    }

    /// <summary>Gives the index of the next field with a tag, from <paramref name="start"/> on, or -1.</summary>
    public int IndexOf(string tag, int start = 0)
    {
        var number = ToNumber(tag);
        return number == NotNumeric ? Array.IndexOf(tags, tag, start) : Array.IndexOf(tagNumbers, number, start);
    }

    public IEnumerable<MarcField> GetFields(string tag)
    {
        for (var index = IndexOf(tag); index >= 0; index = IndexOf(tag, index + 1))
        {
            yield return this[index];
        }
    }

    private static short ToNumber(ReadOnlySpan<char> tag)
    {
        if (tag is not [>= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9'])
        {
            return NotNumeric;
        }

        return (short)(((tag[0] - '0') * 100) + ((tag[1] - '0') * 10) + (tag[2] - '0'));
    }

    private static MarcRecord FromFields(MarcField[] fields)
    {
        var tags = Array.ConvertAll(fields, field => field.Tag);
        return new MarcRecord(tags, index => fields[index]);
    }

    private static bool IsXmlField(XElement element) =>
        element.Name.LocalName is "leader" or "controlfield" or "datafield";

    private static MarcField ReadXmlField(XElement field)
    {
        var tag = field.Name.LocalName == "leader" ? LeaderTag : ReadAttribute(field, "tag");
        if (field.Name.LocalName != "datafield")
        {
            return new MarcField(tag, field.Value, []);
        }

        var indicators = $"{ReadCharacter(field, "ind1")}{ReadCharacter(field, "ind2")}";
        var subfields = field
            .Elements()
            .Select(subfield => new MarcSubfield(ReadCharacter(subfield, "code"), subfield.Value));
        return new MarcField(tag, indicators, [.. subfields]);
    }

    private static string ReadAttribute(XElement element, string name) => element.Attribute(name)?.Value ?? "";

    private static char ReadCharacter(XElement element, string attribute) =>
        ReadAttribute(element, attribute) is [var first, ..] ? first : ' ';
}
