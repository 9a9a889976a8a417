using System.Xml.Linq;
using Opac.Aggregation.Text;

namespace Opac.Targets.Marc;

/// <summary>A MARC 21 or UNIMARC record. Its leader is the control field LDR.</summary>
/// <param name="read">Gives the field at an index of <paramref name="tags"/>. Most are never asked for.</param>
internal sealed class MarcRecord(string[] tags, Func<int, MarcField> read)
{
    public const string Leader = "LDR";

    private const short NoNumber = -1;

    private readonly MarcField?[] fields = new MarcField?[tags.Length];

    // A mapping asks for some fifty tags, and numbers are compared many at a time.
    private readonly short[] numbers = Array.ConvertAll(tags, tag => NumberOf(tag));

    /// <summary>Its control number, if its leader says that it is deleted.</summary>
    public string? Withdrawn => WithTag(Leader).FirstOrDefault()?.Text is [_, _, _, _, _, 'd', ..] && WithTag("001").FirstOrDefault()?.Text is { } number ? CleanText.Of(number) : null;

    public IReadOnlyList<string> Tags => tags;

    public bool IsUnimarc { get; } = HasUnimarcTags(tags);

    public MarcField this[int index] => fields[index] ??= read(index);

    /// <summary>The tags tell, since servers label either format as the other.</summary>
    public static bool HasUnimarcTags(string[] tags) => tags.Contains("200") && !tags.Contains("245");

    /// <summary>Null for XML that is not MARCXML or MarcXchange.</summary>
    public static MarcRecord? FromXml(XElement root)
    {
        var record = root.DescendantsAndSelf().FirstOrDefault(element => element.Name.LocalName is "leader" or "controlfield" or "datafield")?.Parent;
        var fields = record?.Elements().Select(field => field.Name.LocalName == "datafield"
            ? new MarcField(
                Attribute(field, "tag"),
                $"{Character(field, "ind1")}{Character(field, "ind2")}",
                [.. field.Elements().Select(subfield => (Character(subfield, "code"), subfield.Value))])
            : new MarcField(field.Name.LocalName == "leader" ? Leader : Attribute(field, "tag"), field.Value, [])).ToArray();
        return fields is null ? null : new MarcRecord(Array.ConvertAll(fields, field => field.Tag), index => fields[index]);
    }

    /// <summary>Quick, and false for a tag that is no number.</summary>
    public bool Lacks(ReadOnlySpan<char> tag) => NumberOf(tag) is not NoNumber and var number && !numbers.AsSpan().Contains(number);

    /// <summary>The index of the next field with that tag, from <paramref name="start"/> on; -1 for none.</summary>
    public int Find(string tag, int start = 0) => NumberOf(tag) is not NoNumber and var number ? Array.IndexOf(numbers, number, start) : Array.IndexOf(tags, tag, start);

    public IEnumerable<MarcField> WithTag(string tag)
    {
        for (var at = Find(tag); at >= 0; at = Find(tag, at + 1))
        {
            yield return this[at];
        }
    }

    private static short NumberOf(ReadOnlySpan<char> tag) =>
        tag is [>= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9'] ? (short)(((tag[0] - '0') * 100) + ((tag[1] - '0') * 10) + (tag[2] - '0')) : NoNumber;

    private static string Attribute(XElement element, string name) => element.Attribute(name)?.Value ?? "";

    private static char Character(XElement element, string name) => Attribute(element, name) is [var first, ..] ? first : ' ';
}
