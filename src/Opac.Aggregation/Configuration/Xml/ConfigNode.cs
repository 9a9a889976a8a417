using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Xml;

/// <summary>
/// An element of a configuration file. What the schema rejected has been reported already, and reads as absent. Reading
/// an attribute or a child marks it as read, for <see cref="ReportUnread"/>.
/// </summary>
internal sealed class ConfigNode(XElement element, string file, List<ConfigurationError> errors)
{
    private static readonly TimeSpan PatternTimeout = TimeSpan.FromSeconds(2);

    public string File => file;

    public int Line => ((IXmlLineInfo)element).LineNumber;

    public string Text => CleanText.Of(element.Value);

    /// <summary>The element as XML, without comments or formatting. It changes whenever the meaning does.</summary>
    public string Markup => element.ToString(SaveOptions.DisableFormatting);

    /// <summary>Reads an attribute's value, which is null if the attribute is absent or was rejected.</summary>
    public string? this[XName attribute] =>
        element.Attribute(attribute) is { } found && TryRead(found) ? found.Value : null;

    /// <summary>
    /// Whether an attribute is present. That includes one with a rejected value, so that it is not reported a second
    /// time as missing.
    /// </summary>
    public bool Has(string attribute) => element.Attribute(attribute) is not null;

    public bool? ReadFlag(string attribute) => this[attribute] is { } text ? XmlConvert.ToBoolean(text) : null;

    public double? ReadNumber(string attribute) =>
        this[attribute] is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>Reads a time span such as 30s, 15m, 6h or 1d. The schema has checked its form.</summary>
    public TimeSpan? ReadInterval(string attribute)
    {
        if (this[attribute] is not [.. var digits, var unit])
        {
            return null;
        }

        var secondsPerUnit = unit switch
        {
            's' => 1,
            'm' => TimeSpan.SecondsPerMinute,
            'h' => TimeSpan.SecondsPerHour,
            _ => TimeSpan.SecondsPerDay,
        };
        return TimeSpan.FromSeconds(long.Parse(digits, CultureInfo.InvariantCulture) * secondsPerUnit);
    }

    /// <summary>Reads a list that is separated by spaces or commas.</summary>
    public string[]? ReadNames(string attribute) =>
        this[attribute]?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Resolves a path that stands in this file, and so is relative to the file's folder.</summary>
    public string ResolvePath(string path) => Path.GetFullPath(Path.Combine(Path.GetDirectoryName(file)!, path));

    /// <summary>
    /// Reads an attribute that must be present. It is for those that only some types of target need, which the schema
    /// cannot express.
    /// </summary>
    /// <returns>The value, or an empty text after an error.</returns>
    public string ReadRequired(string attribute)
    {
        if (!Has(attribute))
        {
            ReportError($"<{element.Name}> needs the attribute '{attribute}'.");
        }

        return this[attribute] ?? "";
    }

    /// <summary>Reads a required HTTP address. An error does not repeat it, because it may hold a password.</summary>
    /// <param name="fillPlaceholders">Turns a template into an address that can be checked.</param>
    /// <returns>The address, or one that leads nowhere after an error.</returns>
    public Uri ReadAddress(string attribute, Func<string, string>? fillPlaceholders = null)
    {
        var text = ReadRequired(attribute);
        var filled = fillPlaceholders?.Invoke(text) ?? text;
        if (Uri.TryCreate(filled, UriKind.Absolute, out var address) && address.Scheme is "http" or "https")
        {
            return address;
        }

        if (text != "")
        {
            ReportError($"'{attribute}' is no address that starts with http:// or https://.", attribute);
        }

        return new Uri("http://invalid.invalid");
    }

    public Regex? ReadPattern(string attribute)
    {
        if (this[attribute] is not { } pattern)
        {
            return null;
        }

        try
        {
            return new Regex(pattern, RegexOptions.CultureInvariant | RegexOptions.Singleline, PatternTimeout);
        }
        catch (RegexParseException exception)
        {
            ReportError($"'{attribute}' is no regular expression: {exception.Message}", attribute);
            return null;
        }
    }

    public Encoding? ReadEncoding(string attribute)
    {
        if (this[attribute] is not { } name)
        {
            return null;
        }

        var encoding = Encodings.Find(name);
        if (encoding is null)
        {
            ReportError(
                $"'{name}' is no known encoding. Expected a name such as utf-8, utf-16 or windows-1252.",
                attribute
            );
        }

        return encoding;
    }

    /// <summary>Reads the children of that name. Each is marked as read when the enumeration reaches it.</summary>
    public IEnumerable<ConfigNode> Children(string name) =>
        element.Elements(name).Where(TryRead).Select(child => new ConfigNode(child, file, errors));

    /// <summary>Reads the only child of that name, if there is one. A second one is an error.</summary>
    public ConfigNode? Child(string name)
    {
        var children = Children(name).ToList();
        foreach (var extra in children.Skip(1))
        {
            extra.Reject($"<{name}> may stand only once in <{element.Name}>; the first is on line {children[0].Line}.");
        }

        return children.FirstOrDefault();
    }

    /// <summary>Reports an error on the line of the attribute, or else on that of the element.</summary>
    public void ReportError(string message, string? attribute = null)
    {
        IXmlLineInfo? position = attribute is null ? null : element.Attribute(attribute);
        errors.Add(new ConfigurationError(file, position?.LineNumber ?? Line, message));
    }

    /// <summary>Reports what the schema allows but nobody has read, so that no setting is silently ignored.</summary>
    /// <param name="reason">Ends each message, after the name of the attribute or element.</param>
    public void ReportUnread(string reason)
    {
        foreach (var attribute in element.Attributes())
        {
            var isSetting = !attribute.IsNamespaceDeclaration && attribute.Name.Namespace == XNamespace.None;
            if (isSetting && !WasRead(attribute) && !WasRejected(attribute))
            {
                ReportError($"'{attribute.Name}' on <{element.Name}> {reason}", attribute.Name.LocalName);
            }
        }

        foreach (var child in element.Elements().Where(child => !WasRejected(child)))
        {
            var node = new ConfigNode(child, file, errors);
            if (WasRead(child))
            {
                node.ReportUnread(reason);
            }
            else
            {
                node.ReportError($"<{child.Name}> {reason}");
            }
        }
    }

    /// <summary>Marks an attribute or element as read.</summary>
    /// <returns>False if it was rejected, and so must be taken as absent.</returns>
    private static bool TryRead(XObject part)
    {
        part.AddAnnotation(new ReadMark());
        return !WasRejected(part);
    }

    private static bool WasRead(XObject part) => part.Annotation<ReadMark>() is not null;

    private static bool WasRejected(XObject part) => part.Annotation<ConfigurationError>() is not null;

    /// <summary>Reports an error, and makes the element read as absent from then on.</summary>
    private void Reject(string message)
    {
        var error = new ConfigurationError(file, Line, message);
        errors.Add(error);
        element.AddAnnotation(error);
    }

    private sealed class ReadMark;
}
