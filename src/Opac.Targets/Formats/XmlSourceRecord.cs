using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using System.Xml.XPath;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Targets.Formats;

/// <summary>
/// An XML record as a mapping reads it, by XPath from its root element. Namespaces are ignored in the record, and
/// prefixes in the path.
/// </summary>
internal sealed partial class XmlSourceRecord : ISourceRecord
{
    private readonly XElement root;
    private readonly ILookup<string, XElement> descendantsByName;

    public XmlSourceRecord(XElement record)
    {
        root = new XDocument(WithoutNamespaces(record)).Root!;
        descendantsByName = root.Descendants().ToLookup(element => element.Name.LocalName);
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

    /// <summary>A bare name means that element among the root's children, or failing that at any depth.</summary>
    public IReadOnlyList<string> GetValues(string from, FieldRule rule)
    {
        var path = WithoutPrefixes(from);
        if (!BareNamePattern().IsMatch(path))
        {
            return Evaluate(root, path);
        }

        var elements = root.Element(path) is null ? descendantsByName[path] : root.Elements(path);
        return [.. elements.SelectMany(ReadValues)];
    }

    /// <summary>A role's path that starts with ".." or "@" leads on from each value's own element.</summary>
    public IEnumerable<ISourceRecord>? GetGroups(FieldRule rule)
    {
        var hasRelativeRole = rule.RoleFrom is ['.', '.', ..] or ['@', ..];
        if (!hasRelativeRole || rule.From is not [var from] || !IsPath(from))
        {
            return null;
        }

        var nodes = root.XPathEvaluate(WithoutPrefixes(from)) as IEnumerable;
        return nodes?.OfType<XElement>().Select(element => new ValueWithRole(element));
    }

    private static List<string> Evaluate(XElement start, string path)
    {
        try
        {
            var result = start.XPathEvaluate(path);
            return result switch
            {
                string text => [text],
                IEnumerable nodes => [.. nodes.Cast<XObject>().Select(ReadNode)],
                _ => [Convert.ToString(result, CultureInfo.InvariantCulture) ?? ""],
            };
        }
        catch (XPathException)
        {
            // The path is meant for another of the formats that this server may send.
            return [];
        }
    }

    private static string ReadNode(XObject node) =>
        node switch
        {
            XElement element => ReadText(element),
            XAttribute attribute => attribute.Value,
            XText text => text.Value,
            _ => "",
        };

    private static IEnumerable<string> ReadValues(XElement element)
    {
        // RDF puts several values into a container.
        if (element.Elements().ToList() is [{ Name.LocalName: "Bag" or "Seq" or "Alt" } container])
        {
            return container.Elements().SelectMany(ReadValues);
        }

        // RDF puts an address into an attribute of an empty element.
        if (element.Value == "")
        {
            return [element.Attribute("resource")?.Value ?? ""];
        }

        return [ReadText(element)];
    }

    /// <summary>Gives an element's text, with a space between the texts of the elements inside it.</summary>
    private static string ReadText(XElement element)
    {
        if (!element.HasElements)
        {
            return element.Value;
        }

        var texts = element.DescendantNodes().OfType<XText>().Select(text => text.Value.Trim());
        return string.Join(' ', texts.Where(text => text != ""));
    }

    private static XElement WithoutNamespaces(XElement element)
    {
        var attributes = element
            .Attributes()
            .Where(attribute => !attribute.IsNamespaceDeclaration)
            .DistinctBy(attribute => attribute.Name.LocalName)
            .Select(attribute => new XAttribute(attribute.Name.LocalName, attribute.Value));
        var nodes = element.Nodes().Select(node => node is XElement child ? WithoutNamespaces(child) : node);
        return new XElement(element.Name.LocalName, attributes, nodes);
    }

    private static string WithoutPrefixes(string path) =>
        path.Contains(':') ? PrefixPattern().Replace(path, "$1") : path;

    /// <summary>Matches a prefix with its colon. It also matches a quoted string, as group 1, to keep that.</summary>
    [GeneratedRegex("""('[^']*'|"[^"]*")|(?<![\w.-])[A-Za-z_][\w.-]*:(?!:)""")]
    private static partial Regex PrefixPattern();

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_.-]*\z")]
    private static partial Regex BareNamePattern();

    /// <summary>One element that a rule has found, from which the path to its role leads on.</summary>
    private sealed class ValueWithRole(XElement element) : ISourceRecord
    {
        public IReadOnlyList<string> GetValues(string from, FieldRule rule) =>
            from == rule.RoleFrom ? Evaluate(element, WithoutPrefixes(from)) : [ReadText(element)];
    }
}
