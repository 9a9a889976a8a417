using System.Xml.Linq;

namespace Opac.Targets.Marc;

/// <param name="Text">A control field's content, or a data field's two indicators.</param>
internal sealed record MarcField(string Tag, string Text, IReadOnlyList<(char Code, string Text)> Subfields);

/// <summary>A MARC 21 or UNIMARC record. Its leader is the control field LDR.</summary>
internal sealed class MarcRecord(IEnumerable<MarcField> fields)
{
    public const string Leader = "LDR";

    public ILookup<string, MarcField> Fields { get; } = fields.ToLookup(field => field.Tag);

    public bool IsUnimarc => HasUnimarcTags(Fields.Contains);

    /// <summary>The tags tell, since servers label either format as the other.</summary>
    public static bool HasUnimarcTags(Func<string, bool> has) => has("200") && !has("245");

    /// <summary>Null for XML that is not MARCXML or MarcXchange.</summary>
    public static MarcRecord? FromXml(XElement root)
    {
        var record = root.DescendantsAndSelf().FirstOrDefault(element => element.Name.LocalName is "leader" or "controlfield" or "datafield")?.Parent;
        return record is null ? null : new MarcRecord(record.Elements().Select(field => field.Name.LocalName == "datafield"
            ? new MarcField(
                Attribute(field, "tag"),
                $"{Character(field, "ind1")}{Character(field, "ind2")}",
                [.. field.Elements().Select(subfield => (Character(subfield, "code"), subfield.Value))])
            : new MarcField(field.Name.LocalName == "leader" ? Leader : Attribute(field, "tag"), field.Value, [])));
    }

    private static string Attribute(XElement element, string name) => element.Attribute(name)?.Value ?? "";

    private static char Character(XElement element, string name) => Attribute(element, name) is [var first, ..] ? first : ' ';
}
