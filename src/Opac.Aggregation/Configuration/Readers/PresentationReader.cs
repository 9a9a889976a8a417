using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads the description, logo, colour and home page of the site or of an archive.</summary>
internal static class PresentationReader
{
    private static readonly Dictionary<string, string> MediaTypesByExtension = new(StringComparer.OrdinalIgnoreCase)
    {
        [".svg"] = "image/svg+xml",
        [".png"] = "image/png",
        [".jpg"] = "image/jpeg",
        [".jpeg"] = "image/jpeg",
        [".gif"] = "image/gif",
        [".webp"] = "image/webp",
    };

    public static Presentation Read(ConfigNode? node)
    {
        var description = MultilingualTextReader.Read(node, fallback: "", "description");
        var logo = ReadLogo(node?.Child("logo"));
        var colour = node?.Child("colour")?.Text;
        var homepage = node?.Child("homepage")?.ReadAddress("url");
        return new Presentation(description, logo, colour, homepage);
    }

    private static Logo? ReadLogo(ConfigNode? node)
    {
        if (node?["path"] is not { } relativePath)
        {
            return null;
        }

        var path = node.ResolvePath(relativePath);
        if (!MediaTypesByExtension.TryGetValue(Path.GetExtension(path), out var mediaType))
        {
            node.ReportError(
                $"a logo's name has to end in one of: {string.Join(", ", MediaTypesByExtension.Keys)}.",
                "path"
            );
            return null;
        }

        if (!File.Exists(path))
        {
            node.ReportError($"there is no file {path}.", "path");
            return null;
        }

        return new Logo(path, mediaType);
    }
}
