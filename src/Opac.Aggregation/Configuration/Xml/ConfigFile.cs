using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Xml;

/// <summary>Reads one XML file, fills in environment variables and checks it against its schema.</summary>
internal static partial class ConfigFile
{
    static ConfigFile() => Encodings.Register();

    public static XmlReaderSettings Reading => new() { DtdProcessing = DtdProcessing.Ignore, IgnoreComments = true, IgnoreWhitespace = true };

    public static bool ReadsVariable(string value) => Variable().Matches(value).Any(match => match.Groups["name"].Success);

    /// <param name="draft">Stands for the file's text.</param>
    /// <param name="root">The root element's name, which is also its schema's.</param>
    /// <returns>Null when nothing of the file can be used.</returns>
    public static ConfigNode? Read(string path, string root, List<ConfigurationError> errors, string? draft = null)
    {
        XElement element;
        try
        {
            using var stream = draft is null ? File.OpenRead(path) : Stream.Null;
            using var reader = draft is null ? XmlReader.Create(stream, Reading) : XmlReader.Create(new StringReader(draft), Reading);
            element = XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException fault)
        {
            errors.Add(new ConfigurationError(path, Math.Max(1, fault.LineNumber), $"this is not well-formed XML: {fault.Message}"));
            return null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            errors.Add(new ConfigurationError(path, 0, $"it cannot be read: {fault.Message}"));
            return null;
        }

        var check = new SchemaCheck(path, errors);
        foreach (var attribute in element.DescendantsAndSelf().Attributes().Where(attribute => attribute.Value.Contains('$')))
        {
            attribute.Value = Variable().Replace(attribute.Value, match => Substitute(match, attribute, check));
        }

        return check.Root(element, root) ? new ConfigNode(element, path, errors) : null;
    }

    private static string Substitute(Match match, XAttribute attribute, SchemaCheck check)
    {
        var name = match.Groups["name"].Value;
        var value = name == "" ? "${" : Environment.GetEnvironmentVariable(name);
        if (value is null)
        {
            check.Refuse(attribute, $"{attribute.Name} reads the environment variable {name}, which is not set. To mean the text itself, write ${match.Value}.");
        }

        Secrets.Remember(name, value ?? "");
        return value ?? "";
    }

    [GeneratedRegex(@"\$\$\{|\$\{(?<name>[A-Za-z_][A-Za-z0-9_]*)\}")]
    private static partial Regex Variable();
}
