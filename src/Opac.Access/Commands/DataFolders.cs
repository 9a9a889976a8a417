using Opac.Aggregation.Site;

namespace Opac.Access.Commands;

/// <summary>
/// Tells a mistyped data folder from that of a new installation. Neither exists, but near the mistyped one lies the
/// folder that was meant.
/// </summary>
internal static class DataFolders
{
    /// <summary>
    /// Finds another data folder whose path differs from this one in a single name, or that lies beside the
    /// configuration under the default name.
    /// </summary>
    /// <returns>Null if there is none.</returns>
    public static string? FindIntended(string folder, string configFolder)
    {
        var besideConfig = Path.GetFullPath(Path.Combine(configFolder, "..", Invocation.DefaultDataFolder));
        var others = ListSimilarPaths(folder).Prepend(besideConfig).Where(other => !IsSame(other, folder));
        return others.FirstOrDefault(SiteStore.IsDataFolder);
    }

    private static bool IsSame(string first, string second) => Path.GetRelativePath(first, second) == ".";

    /// <summary>
    /// Replaces the first name in a path that does not exist, or else its last, by each of those that do.
    /// </summary>
    private static IEnumerable<string> ListSimilarPaths(string folder)
    {
        var fullPath = Path.GetFullPath(folder);
        var firstMissing = new DirectoryInfo(fullPath);
        while (firstMissing.Parent is { Exists: false } parent)
        {
            firstMissing = parent;
        }

        var rest = Path.GetRelativePath(firstMissing.FullName, fullPath);
        var options = new EnumerationOptions { IgnoreInaccessible = true };
        var neighbours = firstMissing.Parent?.EnumerateDirectories("*", options) ?? [];
        var paths = neighbours.Select(neighbour => Path.GetFullPath(Path.Combine(neighbour.FullName, rest)));
        return paths.Order(StringComparer.Ordinal);
    }
}
