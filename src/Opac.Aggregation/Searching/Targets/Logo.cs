using Opac.Aggregation.Configuration;

namespace Opac.Aggregation.Searching.Targets;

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
