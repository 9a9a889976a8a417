using System.Xml.Linq;
using Opac.Aggregation.Records;

namespace Opac.Targets.Formats;

/// <summary>Writes records as Dublin Core, which cannot hold roles or an installation's own elements.</summary>
internal static class DublinCore
{
    /// <summary>The namespace of the fifteen basic elements.</summary>
    public static XNamespace Elements { get; } = "http://purl.org/dc/elements/1.1/";

    /// <summary>The namespace of the qualified elements.</summary>
    public static XNamespace TermsNamespace { get; } = "http://purl.org/dc/terms/";

    /// <summary>An attribute that declares the prefix "dc".</summary>
    public static XAttribute Prefix => new(XNamespace.Xmlns + "dc", Elements);

    /// <summary>An attribute that declares the prefix "dcterms".</summary>
    public static XAttribute TermsPrefix => new(XNamespace.Xmlns + "dcterms", TermsNamespace);

    /// <summary>Gives a standard element's XML name, such as dc:title, or dcterms:issued for date.issued.</summary>
    public static XName NameOf(Element element)
    {
        if (element.Name == element.BaseName)
        {
            return Elements + element.Name;
        }

        var qualifier = element.Name[(element.BaseName.Length + 1)..];
        return TermsNamespace + qualifier;
    }

    /// <summary>Writes a record with the fifteen basic elements alone.</summary>
    public static XElement Simple(XName root, Record record) =>
        new(root, Prefix, GetWritableFields(record).Select(WriteSimpleField));

    /// <summary>Writes a record with the standard qualifiers. Any other qualifier is dropped.</summary>
    public static XElement Qualified(XName root, Record record) =>
        new(root, Prefix, TermsPrefix, GetWritableFields(record).Select(WriteQualifiedField));

    private static XElement WriteSimpleField(Field field) => new(Elements + field.Element.BaseName, field.Text);

    private static XElement WriteQualifiedField(Field field) =>
        field.Element.IsStandard ? new XElement(NameOf(field.Element), field.Text) : WriteSimpleField(field);

    private static IEnumerable<Field> GetWritableFields(Record record) =>
        record.FieldsWithIdentifier.Where(field => IsWritable(field.Element));

    private static bool IsWritable(Element element) =>
        element.IsStandard || Element.FromName(element.BaseName).IsStandard;
}
