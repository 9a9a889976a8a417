namespace Opac.Aggregation.Configuration;

/// <summary>How the site, or one archive, presents itself on the pages.</summary>
/// <param name="Colour">As #rrggbb.</param>
internal sealed record Presentation(MultilingualText Description, Logo? Logo, string? Colour, Uri? Homepage)
{
    public static Presentation Read(ConfigNode? node) => new(
        MultilingualText.Read(node, "", "description"), Logo.Read(node?.One("logo")), node?.One("colour")?.Text, node?.One("homepage")?.Address("url"));
}

internal sealed record Logo(string Path, string MediaType)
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

    public static Logo? Read(ConfigNode? node)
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
