using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads the description, logo, colour and home page of the site or of an archive.</summary>
internal static class PresentationReader
{
    private static readonly Dictionary<string, string> MediaTypes = new(StringComparer.OrdinalIgnoreCase)
    {
        [".svg"] = "image/svg+xml",
        [".png"] = "image/png",
        [".jpg"] = "image/jpeg",
        [".jpeg"] = "image/jpeg",
        [".gif"] = "image/gif",
        [".webp"] = "image/webp",
    };

    public static Presentation Read(ConfigNode? node) => new(
        MultilingualTextReader.Read(node, "", "description"), ReadLogo(node?.One("logo")), node?.One("colour")?.Text, node?.One("homepage")?.Address("url"));

    private static Logo? ReadLogo(ConfigNode? node)
    {
        if (node?["path"] is not { } relative)
        {
            return null;
        }

        var path = node.FullPath(relative);
        if (!MediaTypes.TryGetValue(System.IO.Path.GetExtension(path), out var type) || !File.Exists(path))
        {
            node.Error(type is null ? $"a logo's name has to end in one of: {string.Join(", ", MediaTypes.Keys)}." : $"there is no file {path}.", "path");
            return null;
        }

        return new Logo(path, type);
    }
}
