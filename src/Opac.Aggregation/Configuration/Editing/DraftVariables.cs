using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation.Configuration.Xml;

namespace Opac.Aggregation.Configuration.Editing;

/// <summary>Keeps an edit from moving an environment variable to where a page would show its value, such as a mapping's fixed value.</summary>
internal static class DraftVariables
{
    private static readonly string[] Allowed =
    [
        "connection/string", "server/url", "server/host", "server/user", "server/password", "request/url", "header/value", "cookie/value", "setting/value",
        "mail/host", "mail/user", "mail/password", "harvest/url", "harvest/user", "harvest/password", "origin/url", "origin/user", "origin/password",
        "centre/url", "centre/user", "centre/password",
    ];

    /// <param name="saved">The file as it is now. What stands there already may stay.</param>
    public static List<ConfigurationError> Misplaced(string path, string? draft, string? saved) =>
    [
        .. Readers(draft).ExceptBy(Readers(saved).Select(Context), Context).Where(attribute => !Allowed.Contains($"{attribute.Parent!.Name}/{attribute.Name}"))
            .Select(attribute => new ConfigurationError(path, ((IXmlLineInfo)attribute).LineNumber,
                $"'{attribute.Name}' cannot read an environment variable in a file that is edited here, since its value could be shown. These can: {string.Join(", ", Allowed)}.")),
    ];

    // In a mapping, the attributes beside it could cut the value into pieces that are not recognised.
    private static string Context(XAttribute attribute) => attribute.Parent!.Name == "field" ? attribute.Parent.ToString() : $"{attribute.Parent.Name} {attribute}";

    private static IEnumerable<XAttribute> Readers(string? text)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(text ?? "<none/>"), ConfigFile.Reading);
            return XElement.Load(reader, LoadOptions.SetLineInfo).DescendantsAndSelf().Attributes().Where(attribute => ConfigFile.ReadsVariable(attribute.Value));
        }
        catch (XmlException)
        {
            // Reading the configuration reports that.
            return [];
        }
    }
}
