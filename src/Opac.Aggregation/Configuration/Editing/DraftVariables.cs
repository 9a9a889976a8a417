using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation.Configuration.Xml;

namespace Opac.Aggregation.Configuration.Editing;

/// <summary>
/// Keeps an edit from moving an environment variable to where a page would show its value, such as a mapping's fixed
/// value.
/// </summary>
internal static class DraftVariables
{
    // These attributes, each written as element/attribute, may read a variable.
    private static readonly string[] AllowedAttributes =
    [
        "connection/string",
        "server/url",
        "server/host",
        "server/user",
        "server/password",
        "request/url",
        "header/value",
        "cookie/value",
        "setting/value",
        "mail/host",
        "mail/user",
        "mail/password",
        "harvest/url",
        "harvest/user",
        "harvest/password",
        "origin/url",
        "origin/user",
        "origin/password",
        "centre/url",
        "centre/user",
        "centre/password",
    ];

    /// <summary>Returns an error for each attribute that newly reads a variable, and is not allowed to.</summary>
    /// <param name="saved">The file's present text. A variable that stands there already may stay.</param>
    public static List<ConfigurationError> FindMisplaced(string path, string? draft, string? saved)
    {
        var savedContexts = FindAttributesWithVariables(saved).Select(GetContext);
        var added = FindAttributesWithVariables(draft).ExceptBy(savedContexts, GetContext);
        return [.. added.Where(attribute => !IsAllowed(attribute)).Select(attribute => CreateError(path, attribute))];
    }

    private static IEnumerable<XAttribute> FindAttributesWithVariables(string? text)
    {
        if (text is null)
        {
            return [];
        }

        try
        {
            using var reader = XmlReader.Create(new StringReader(text), ConfigFile.ReaderSettings);
            var root = XElement.Load(reader, LoadOptions.SetLineInfo);
            return root.DescendantsAndSelf().Attributes().Where(attribute => ConfigFile.ReadsVariable(attribute.Value));
        }
        catch (XmlException)
        {
            // Malformed XML is reported when the configuration is read.
            return [];
        }
    }

    /// <summary>
    /// Returns what must be unchanged for a variable to stay. In a mapping that is the whole field, because its other
    /// attributes could cut the value into pieces that are no longer recognised as a secret.
    /// </summary>
    private static string GetContext(XAttribute attribute)
    {
        var element = attribute.Parent!;
        return element.Name == "field" ? element.ToString() : $"{element.Name} {attribute}";
    }

    private static bool IsAllowed(XAttribute attribute) =>
        AllowedAttributes.Contains($"{attribute.Parent!.Name}/{attribute.Name}");

    private static ConfigurationError CreateError(string path, XAttribute attribute)
    {
        var message =
            $"'{attribute.Name}' cannot read an environment variable in a file that is edited here, "
            + $"since its value could be shown. These can: {string.Join(", ", AllowedAttributes)}.";
        return new ConfigurationError(path, ((IXmlLineInfo)attribute).LineNumber, message);
    }
}
