using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using System.Xml.XPath;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Targets.Formats;

/// <summary>An XML record as a mapping reads it: by XPath from its root element, with namespaces and prefixes left out on both sides.</summary>
internal sealed partial class XmlSourceRecord : ISourceRecord
{
    private readonly XElement root;
    private readonly ILookup<string, XElement> byName;

    public XmlSourceRecord(XElement record)
    {
        root = new XDocument(WithoutNamespaces(record)).Root!;
        byName = root.Descendants().ToLookup(element => element.Name.LocalName);
    }

    public static bool IsPath(string from)
    {
        try
        {
            new XElement("record").XPathEvaluate(WithoutPrefixes(from));
            return true;
        }
        catch (XPathException)
        {
            return false;
        }
    }

    /// <summary>A bare name means that element among the root's children, or else at any depth.</summary>
    public IReadOnlyList<string> GetValues(string from, FieldRule rule)
    {
        var path = WithoutPrefixes(from);
        if (Name().IsMatch(path))
        {
            return [.. (root.Element(path) is null ? byName[path] : root.Elements(path)).SelectMany(ValuesOf)];
        }

        return Evaluate(root, path);
    }

    /// <summary>A role's path that starts with ".." or "@" leads on from each value's own element.</summary>
    public IEnumerable<ISourceRecord>? GetGroups(FieldRule rule) => rule is { From: [var from], RoleFrom: ['.', '.', ..] or ['@', ..] } && IsPath(from)
        ? (root.XPathEvaluate(WithoutPrefixes(from)) as IEnumerable)?.OfType<XElement>().Select(element => new Group(element))
        : null;

    private static List<string> Evaluate(XElement start, string path)
    {
        try
        {
            return start.XPathEvaluate(path) switch
            {
                string text => [text],
                IEnumerable nodes => [.. nodes.Cast<XObject>()
                    .Select(node => node switch { XElement element => TextOf(element), XAttribute named => named.Value, _ => (node as XText)?.Value ?? "" })],
                var other => [Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""],
            };
        }
        catch (XPathException)
        {
            // A path for another of the formats that this server may send.
            return [];
        }
    }

    // RDF puts several values into a container, and an address into an attribute.
    private static IEnumerable<string> ValuesOf(XElement element) => element.Elements().ToList() is [{ Name.LocalName: "Bag" or "Seq" or "Alt" } container]
        ? container.Elements().SelectMany(ValuesOf)
        : [element.Value == "" ? element.Attribute("resource")?.Value ?? "" : TextOf(element)];

    private static string TextOf(XElement element) => element.HasElements
        ? string.Join(' ', element.DescendantNodes().OfType<XText>().Select(text => text.Value.Trim()).Where(text => text != "")) : element.Value;

    private static XElement WithoutNamespaces(XElement element) => new(
        element.Name.LocalName,
        element.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration).DistinctBy(attribute => attribute.Name.LocalName)
            .Select(attribute => new XAttribute(attribute.Name.LocalName, attribute.Value)),
        element.Nodes().Select(node => node is XElement child ? WithoutNamespaces(child) : node));

    private static string WithoutPrefixes(string path) => path.Contains(':') ? Prefix().Replace(path, "$1") : path;

    [GeneratedRegex("""('[^']*'|"[^"]*")|(?<![\w.-])[A-Za-z_][\w.-]*:(?!:)""")]
    private static partial Regex Prefix();

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_.-]*\z")]
    private static partial Regex Name();

    private sealed class Group(XElement element) : ISourceRecord
    {
        public IReadOnlyList<string> GetValues(string from, FieldRule rule) => from == rule.RoleFrom ? Evaluate(element, WithoutPrefixes(from)) : [TextOf(element)];
    }
}
