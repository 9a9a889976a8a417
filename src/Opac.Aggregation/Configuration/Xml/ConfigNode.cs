using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Xml;

/// <summary>An element of a configuration file. What the schema refused is reported already, and reads as absent.</summary>
internal sealed class ConfigNode(XElement element, string file, List<ConfigurationError> errors)
{
    public string File => file;

    public int Line => ((IXmlLineInfo)element).LineNumber;

    public string Text => CleanText.Of(element.Value);

    /// <summary>Differs whenever the element's meaning does.</summary>
    public string Markup => element.ToString(SaveOptions.DisableFormatting);

    public string? this[XName attribute] => element.Attribute(attribute) is { } found && MarkRead(found) ? found.Value : null;

    /// <summary>True even for an attribute with a bad value, so that one fault is not reported twice.</summary>
    public bool Has(string attribute) => element.Attribute(attribute) is not null;

    public bool? Flag(string attribute) => this[attribute] is { } text ? XmlConvert.ToBoolean(text) : null;

    public double? Number(string attribute) => this[attribute] is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>As in 30s, 15m, 6h or 1d, which the schema has checked.</summary>
    public TimeSpan? Interval(string attribute) => this[attribute] is [.. var count, var unit]
        ? TimeSpan.FromSeconds(long.Parse(count, CultureInfo.InvariantCulture) * unit switch { 's' => 1, 'm' => 60, 'h' => 3600, _ => 86_400 })
        : null;

    /// <summary>A list separated by spaces or commas.</summary>
    public string[]? Names(string attribute) => this[attribute]?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A path in a file is relative to that file.</summary>
    public string FullPath(string path) => Path.GetFullPath(Path.Combine(Path.GetDirectoryName(file)!, path));

    /// <summary>For an attribute that only some types of target need, which the schema cannot say.</summary>
    public string Required(string attribute)
    {
        if (!Has(attribute))
        {
            Error($"<{element.Name}> needs the attribute '{attribute}'.");
        }

        return this[attribute] ?? "";
    }

    /// <summary>A required HTTP address. It is not repeated in the error, as it may hold a password.</summary>
    /// <param name="fill">Replaces placeholders.</param>
    public Uri Address(string attribute, Func<string, string>? fill = null)
    {
        var text = Required(attribute);
        if (Uri.TryCreate(fill?.Invoke(text) ?? text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https")
        {
            return address;
        }

        if (text != "")
        {
            Error($"'{attribute}' is no address that starts with http:// or https://.", attribute);
        }

        return new Uri("http://invalid.invalid");
    }

    public Regex? Pattern(string attribute)
    {
        try
        {
            return this[attribute] is { } pattern ? new Regex(pattern, RegexOptions.CultureInvariant | RegexOptions.Singleline, TimeSpan.FromSeconds(2)) : null;
        }
        catch (RegexParseException fault)
        {
            Error($"'{attribute}' is no regular expression: {fault.Message}", attribute);
            return null;
        }
    }

    public Encoding? Encoding(string attribute)
    {
        var encoding = this[attribute] is { } name ? Encodings.Named(name) : null;
        if (encoding is null && this[attribute] is { } unknown)
        {
            Error($"'{unknown}' is no known encoding. Expected a name such as utf-8, utf-16 or windows-1252.", attribute);
        }

        return encoding;
    }

    public IEnumerable<ConfigNode> All(string name) =>
        element.Elements(name).Where(MarkRead).Select(child => new ConfigNode(child, file, errors));

    /// <summary>The only child of that name; a second one is an error.</summary>
    public ConfigNode? One(string name)
    {
        var children = All(name).ToList();
        foreach (var extra in children.Skip(1))
        {
            extra.Error($"<{name}> may stand only once in <{element.Name}>; the first is on line {children[0].Line}.");
            extra.Refuse();
        }

        return children.FirstOrDefault();
    }

    public void Error(string problem, string? attribute = null) =>
        errors.Add(new ConfigurationError(file, attribute is not null && element.Attribute(attribute) is IXmlLineInfo at ? at.LineNumber : Line, problem));

    /// <summary>Reports what the schema allows but nobody has read, so that no setting is ignored in silence.</summary>
    public void RefuseUnread(string reason)
    {
        static bool IsUnread(XObject part) => part.Annotation<ReadMark>() is null && part.Annotation<ConfigurationError>() is null;

        foreach (var attribute in element.Attributes().Where(one => !one.IsNamespaceDeclaration && one.Name.Namespace == XNamespace.None && IsUnread(one)))
        {
            Error($"'{attribute.Name}' on <{element.Name}> {reason}", attribute.Name.LocalName);
        }

        foreach (var child in element.Elements().Where(child => child.Annotation<ConfigurationError>() is null))
        {
            var node = new ConfigNode(child, file, errors);
            if (IsUnread(child))
            {
                node.Error($"<{child.Name}> {reason}");
            }
            else
            {
                node.RefuseUnread(reason);
            }
        }
    }

    /// <returns>Whether the schema accepted it.</returns>
    private static bool MarkRead(XObject part)
    {
        part.AddAnnotation(new ReadMark());
        return part.Annotation<ConfigurationError>() is null;
    }

    private void Refuse() => element.AddAnnotation(errors[^1]);

    private sealed class ReadMark;
}
