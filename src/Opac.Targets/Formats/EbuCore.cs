using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Targets.Formats;

/// <summary>Writes EBUCore 1.x, and prepares it for being mapped.</summary>
internal static class EbuCore
{
    public static XNamespace Namespace { get; } = "urn:ebu:metadata-schema:ebucore";

    /// <summary>
    /// Finds the element of a document that describes its programme. Each person in it whose name is given in parts
    /// gains a <c>name</c> element with the whole name.
    /// </summary>
    /// <returns>Null for XML that is not EBUCore.</returns>
    public static XElement? PrepareForMapping(XElement root)
    {
        if (FindCoreMetadata(root) is not { } metadata)
        {
            return null;
        }

        // A document may be no more than a wrapper around one segment.
        var programme = metadata.Elements().ToList() is [{ Name.LocalName: "part" } onlyPart] ? onlyPart : metadata;
        foreach (var person in programme.Descendants().Where(LacksWholeName).ToList())
        {
            person.Add(
                new XElement("name", $"{person.FindChild("givenName")?.Value} {person.FindChild("familyName")?.Value}")
            );
        }

        return programme;
    }

    /// <summary>Writes a document around the content of its <c>coreMetadata</c>.</summary>
    public static XElement WriteDocument(params object?[] content) =>
        Create("ebuCoreMain", DublinCore.PrefixDeclaration, Create("coreMetadata", content));

    /// <summary>Writes a record as the content of <c>coreMetadata</c>, or of a <c>part</c>.</summary>
    public static IEnumerable<XElement> WriteFields(Record record) => record.FieldsWithIdentifier.Select(WriteField);

    private static XElement? FindCoreMetadata(XElement root)
    {
        if (root.Name.LocalName == "ebuCoreMain")
        {
            return root.FindChild("coreMetadata") ?? root;
        }

        var hasMetadataName = root.Name.LocalName is "coreMetadata" or "part";
        return hasMetadataName && root.Name.NamespaceName.Contains("ebu", StringComparison.Ordinal) ? root : null;
    }

    private static bool LacksWholeName(XElement element) =>
        element.Name.LocalName == "contactDetails" && element.FindChild("name") is null;

    private static XElement WriteField(Field field)
    {
        var nameParts = field.Element.Name.Split('.');
        var baseName = nameParts[0];
        var dublinCore = new XElement(DublinCore.ElementsNamespace + baseName, field.Text);
        return nameParts switch
        {
            ["title", _] => Create("alternativeTitle", dublinCore),
            ["creator" or "contributor" or "publisher", ..] => WritePerson(baseName, field),
            ["date", var qualifier] => Create("date", TypeLabel(qualifier), dublinCore),
            ["format", "medium"] => Create("format", Create("medium", TypeLabel(field.Text))),
            ["format", "extent"] => Create("format", Create("duration", Create("duration", field.Text))),
            ["relation", var qualifier] when field.Element.IsStandard => Create(qualifier, dublinCore),
            ["source", ..] => dublinCore,
            _ when Element.FromName(baseName).IsStandard => Create(baseName, dublinCore),
            _ => WriteAsDescription(field),
        };
    }

    private static XElement WritePerson(string name, Field field)
    {
        var contactDetails = Create("contactDetails", Create("name", field.Text));
        var role = field.Role is null ? null : Create("role", TypeLabel(field.Role));
        return Create(name, contactDetails, role);
    }

    /// <summary>Writes one of an installation's own elements as a description, labelled with its name.</summary>
    private static XElement WriteAsDescription(Field field)
    {
        var description = new XElement(DublinCore.ElementsNamespace + "description", field.Text);
        return Create("description", TypeLabel(field.Element.Name), description);
    }

    private static XElement Create(string name, params object?[] content) => new(Namespace + name, content);

    private static XAttribute TypeLabel(string label) => new("typeLabel", label);
}
