using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Text;

namespace Opac.Targets.Formats;

/// <summary>Opac's own XML for a record, which loses nothing. Nodes of every release exchange it, so it may only gain.</summary>
internal static partial class OpacRecord
{
    /// <summary>As a metadata prefix or a record schema.</summary>
    public const string Name = "opac";

    public static XNamespace Namespace { get; } = "urn:opac:record:1";

    public static XElement Write(Record record) => new(
        Namespace + "record",
        new XAttribute("identifier", record.Identifier),
        record.Fields.Select(field =>
            new XElement(Namespace + "field", new XAttribute("element", field.Element.Name), field.Role is null ? null : new XAttribute("role", field.Role), field.Text)));

    /// <summary>Also takes a record of Opac's XML export. An element that is not declared here is kept, though queries cannot name it.</summary>
    /// <returns>Null for other XML.</returns>
    /// <exception cref="RecordRejectedException">It is malformed.</exception>
    public static Record? Read(XElement record)
    {
        if (record.Name != Namespace + "record" && !(record.Name == "record" && record.Attribute("target") is not null && record.Attribute("identifier") is not null))
        {
            return null;
        }

        var identifier = CleanText.Of(record.Attribute("identifier")?.Value ?? "");
        return new Record(
            identifier == "" ? throw new RecordRejectedException("its identifier is empty.") : identifier,
            record.Elements().Where(field => field.Name != "alsoIn").Select(FieldOf).Where(field => field.Text != ""));
    }

    private static Field FieldOf(XElement field)
    {
        var name = field.Attribute("element")?.Value ?? Element.Standard.FirstOrDefault(element => DublinCore.NameOf(element) == field.Name)?.Name ?? "";
        return !ElementName().IsMatch(name) ? throw new RecordRejectedException($"'{CleanText.Excerpt(name == "" ? field.Name.LocalName : name)}' is no element.")
            : Encoding.UTF8.GetByteCount(field.Value) > Limits.ValueBytes ? throw new RecordRejectedException($"the value for {name} is larger than the limit of 1 MB.")
            : new Field(Element.FromName(name), CleanText.Of(field.Value), CleanText.Of(field.Attribute("role")?.Value ?? "") is { Length: > 0 } role ? role : null);
    }

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9._-]{0,99}\z")]
    private static partial Regex ElementName();
}
