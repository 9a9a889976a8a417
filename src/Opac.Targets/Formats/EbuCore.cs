using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Targets.Formats;

/// <summary>EBUCore 1.x.</summary>
internal static class EbuCore
{
    public static XNamespace Namespace { get; } = "urn:ebu:metadata-schema:ebucore";

    /// <summary>The element of a document that describes its programme, with each person's name in one piece. Null for other XML.</summary>
    public static XElement? Described(XElement root)
    {
        var core = root.Name.LocalName == "ebuCoreMain" ? root.FindChild("coreMetadata") ?? root
            : root.Name.LocalName is "coreMetadata" or "part" && root.Name.NamespaceName.Contains("ebu", StringComparison.Ordinal) ? root : null;
        // A document may be no more than a wrapper around one segment.
        var described = core?.Elements().ToList() is [{ Name.LocalName: "part" } only] ? only : core;
        foreach (var person in described?.Descendants().Where(element => element.Name.LocalName == "contactDetails" && element.FindChild("name") is null).ToList() ?? [])
        {
            person.Add(new XElement("name", $"{person.FindChild("givenName")?.Value} {person.FindChild("familyName")?.Value}"));
        }

        return described;
    }

    public static XElement Document(params object?[] content) => new(Namespace + "ebuCoreMain", DublinCore.Prefix, new XElement(Namespace + "coreMetadata", content));

    /// <summary>The content of <c>coreMetadata</c>, or of a <c>part</c>.</summary>
    public static IEnumerable<XElement> Fields(Record record) => record.FieldsWithIdentifier.Select(field =>
    {
        var name = field.Element.Name.Split('.');
        var text = new XElement(DublinCore.Elements + name[0], field.Text);
        return name switch
        {
            ["title", _] => new XElement(Namespace + "alternativeTitle", text),
            ["creator" or "contributor" or "publisher", ..] => new XElement(
                Namespace + name[0],
                new XElement(Namespace + "contactDetails", new XElement(Namespace + "name", field.Text)),
                field.Role is null ? null : new XElement(Namespace + "role", new XAttribute("typeLabel", field.Role))),
            ["date", var kind] => new XElement(Namespace + "date", new XAttribute("typeLabel", kind), text),
            ["format", "medium"] => new XElement(Namespace + "format", new XElement(Namespace + "medium", new XAttribute("typeLabel", field.Text))),
            ["format", "extent"] => new XElement(Namespace + "format", new XElement(Namespace + "duration", new XElement(Namespace + "duration", field.Text))),
            ["relation", var kind] when field.Element.IsStandard => new XElement(Namespace + kind, text),
            ["source", ..] => text,
            _ when Element.FromName(name[0]).IsStandard => new XElement(Namespace + name[0], text),
            _ => new XElement(Namespace + "description", new XAttribute("typeLabel", field.Element.Name), new XElement(DublinCore.Elements + "description", field.Text)),
        };
    });
}
