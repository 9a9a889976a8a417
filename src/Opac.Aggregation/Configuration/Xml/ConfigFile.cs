using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Xml;

/// <summary>Reads one XML file, fills in environment variables and checks it against its schema.</summary>
internal static partial class ConfigFile
{
    static ConfigFile() => Encodings.Register();

    public static XmlReaderSettings ReaderSettings =>
        new()
        {
            DtdProcessing = DtdProcessing.Ignore,
            IgnoreComments = true,
            IgnoreWhitespace = true,
        };

    /// <summary>Whether an attribute's value holds a <c>${NAME}</c> that is not escaped.</summary>
    public static bool ReadsVariable(string value) =>
        VariableOrEscape().Matches(value).Any(match => match.Groups["name"].Success);

    /// <param name="rootName">The name that the root element must have, which is also the name of its schema.</param>
    /// <param name="draft">A text to read in place of the file's own.</param>
    /// <returns>The root element, or null if nothing of the file can be used.</returns>
    public static ConfigNode? Read(string path, string rootName, List<ConfigurationError> errors, string? draft = null)
    {
        if (TryLoad(path, draft, errors) is not { } root)
        {
            return null;
        }

        var check = new SchemaCheck(path, errors);
        SubstituteVariables(root, check);
        return check.CheckRoot(root, rootName) ? new ConfigNode(root, path, errors) : null;
    }

    private static XElement? TryLoad(string path, string? draft, List<ConfigurationError> errors)
    {
        try
        {
            using var stream = draft is null ? File.OpenRead(path) : Stream.Null;
            using var reader = draft is null
                ? XmlReader.Create(stream, ReaderSettings)
                : XmlReader.Create(new StringReader(draft), ReaderSettings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException exception)
        {
            var line = Math.Max(1, exception.LineNumber);
            errors.Add(new ConfigurationError(path, line, $"this is not well-formed XML: {exception.Message}"));
            return null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            errors.Add(new ConfigurationError(path, 0, $"it cannot be read: {exception.Message}"));
            return null;
        }
    }

    private static void SubstituteVariables(XElement root, SchemaCheck check)
    {
        foreach (var attribute in root.DescendantsAndSelf().Attributes())
        {
            if (attribute.Value.Contains('$'))
            {
                attribute.Value = VariableOrEscape()
                    .Replace(attribute.Value, match => Substitute(match, attribute, check));
            }
        }
    }

    private static string Substitute(Match match, XAttribute attribute, SchemaCheck check)
    {
        var name = match.Groups["name"].Value;
        var isEscape = name == "";
        var value = isEscape ? "${" : Environment.GetEnvironmentVariable(name);
        if (value is null)
        {
            check.Reject(
                attribute,
                $"{attribute.Name} reads the environment variable {name}, which is not set. "
                    + $"To mean the text itself, write ${match.Value}."
            );
            value = "";
        }

        Secrets.Remember(name, value);
        return value;
    }

    /// <summary>Matches <c>${NAME}</c>, and <c>$${</c>, which stands for a literal <c>${</c>.</summary>
    [GeneratedRegex(@"\$\$\{|\$\{(?<name>[A-Za-z_][A-Za-z0-9_]*)\}")]
    private static partial Regex VariableOrEscape();
}
