using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Configuration;

/// <summary>An element of a configuration file. What the schema refused is reported already, and reads as absent.</summary>
internal sealed class ConfigNode(XElement element, string file, List<ConfigurationError> errors)
{
    public string File => file;

    public int Line => ((IXmlLineInfo)element).LineNumber;

    public string Text => CleanText.Of(element.Value);

    /// <summary>Differs whenever the element's meaning does.</summary>
    public string Markup => element.ToString(SaveOptions.DisableFormatting);

    public string? this[XName attribute] => element.Attribute(attribute) is { } found && found.Annotation<ConfigurationError>() is null ? found.Value : null;

    /// <summary>True even for an attribute with a bad value, so that one fault is not reported twice.</summary>
    public bool Has(string attribute) => element.Attribute(attribute) is not null;

    public bool? Flag(string attribute) => this[attribute] is { } text ? XmlConvert.ToBoolean(text) : null;

    public double? Number(string attribute) => this[attribute] is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;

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
        element.Elements(name).Where(child => child.Annotation<ConfigurationError>() is null).Select(child => new ConfigNode(child, file, errors));

    /// <summary>The only child of that name; a second one is an error.</summary>
    public ConfigNode? One(string name)
    {
        var children = All(name).ToList();
        foreach (var extra in children.Skip(1))
        {
            extra.Error($"<{name}> may stand only once in <{element.Name}>; the first is on line {children[0].Line}.");
        }

        return children.FirstOrDefault();
    }

    public void Error(string problem, string? attribute = null) =>
        errors.Add(new ConfigurationError(file, attribute is not null && element.Attribute(attribute) is IXmlLineInfo at ? at.LineNumber : Line, problem));
}
