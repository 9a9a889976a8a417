using System.Xml.Linq;
using Opac.Aggregation.Records;

namespace Opac.Targets.Formats;

/// <summary>Writes Dublin Core, which has no place for roles or for an installation's own elements.</summary>
internal static class DublinCore
{
    public static XNamespace Elements { get; } = "http://purl.org/dc/elements/1.1/";

    public static XNamespace Terms { get; } = "http://purl.org/dc/terms/";

    public static XAttribute Prefix => new(XNamespace.Xmlns + "dc", Elements);

    public static XAttribute TermsPrefix => new(XNamespace.Xmlns + "dcterms", Terms);

    /// <summary>Of a standard element.</summary>
    public static XName NameOf(Element element) => element.Name == element.BaseName ? Elements + element.Name : Terms + element.Name[(element.BaseName.Length + 1)..];

    /// <summary>The fifteen elements.</summary>
    public static XElement Simple(XName root, Record record) => new(root, Prefix, Known(record).Select(field => new XElement(Elements + field.Element.BaseName, field.Text)));

    public static XElement Qualified(XName root, Record record) =>
        new(root, Prefix, TermsPrefix, Known(record).Select(field => new XElement(field.Element.IsStandard ? NameOf(field.Element) : Elements + field.Element.BaseName, field.Text)));

    private static IEnumerable<Field> Known(Record record) => record.FieldsWithIdentifier.Where(field => field.Element.IsStandard || Element.FromName(field.Element.BaseName).IsStandard);
}
