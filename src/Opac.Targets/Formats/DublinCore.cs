using System.Xml.Linq;
using Opac.Aggregation.Records;

namespace Opac.Targets.Formats;

/// <summary>Writes records as Dublin Core, which cannot hold roles or an installation's own elements.</summary>
internal static class DublinCore
{
    /// <summary>The namespace of the fifteen basic elements.</summary>
    public static XNamespace ElementsNamespace { get; } = "http://purl.org/dc/elements/1.1/";

    /// <summary>The namespace of the qualified elements.</summary>
    public static XNamespace TermsNamespace { get; } = "http://purl.org/dc/terms/";

    /// <summary>An attribute that declares the prefix "dc".</summary>
    public static XAttribute PrefixDeclaration => new(XNamespace.Xmlns + "dc", ElementsNamespace);

    /// <summary>An attribute that declares the prefix "dcterms".</summary>
    public static XAttribute TermsPrefixDeclaration => new(XNamespace.Xmlns + "dcterms", TermsNamespace);

    /// <summary>Gives a standard element's XML name, such as dc:title, or dcterms:issued for date.issued.</summary>
    public static XName GetXmlName(Element element)
    {
        if (element.Name == element.BaseName)
        {
            return ElementsNamespace + element.Name;
        }

        var qualifier = element.Name[(element.BaseName.Length + 1)..];
        return TermsNamespace + qualifier;
    }

    /// <summary>Writes a record with the fifteen basic elements alone.</summary>
    public static XElement WriteSimple(XName root, Record record) =>
        new(root, PrefixDeclaration, GetWritableFields(record).Select(WriteSimpleField));

    /// <summary>Writes a record with the standard qualifiers. Any other qualifier is dropped.</summary>
    public static XElement WriteQualified(XName root, Record record) =>
        new(root, PrefixDeclaration, TermsPrefixDeclaration, GetWritableFields(record).Select(WriteQualifiedField));

    private static XElement WriteSimpleField(Field field) =>
        new(ElementsNamespace + field.Element.BaseName, field.Text);

    private static XElement WriteQualifiedField(Field field) =>
        field.Element.IsStandard ? new XElement(GetXmlName(field.Element), field.Text) : WriteSimpleField(field);

    private static IEnumerable<Field> GetWritableFields(Record record) =>
        record.FieldsWithIdentifier.Where(field => IsWritable(field.Element));

    private static bool IsWritable(Element element) =>
        element.IsStandard || Element.FromName(element.BaseName).IsStandard;
}
