using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// The stored format that says where each catalogue's change log stood at the moments when a profile was started,
/// paused and resumed. One moment reads <c>id=mark id=mark</c>, and moments are separated by <c>|</c>.
/// </summary>
internal static class ProfileMarks
{
    /// <summary>Describes the present moment.</summary>
    public static string Capture(IEnumerable<Archive> archives) =>
        string.Join(' ', archives.Select(TryCapture).OfType<string>());

    /// <summary>Describes a profile that is started and paused at the same moment.</summary>
    public static string StartPaused(string moment) => $"{moment}|{moment}";

    /// <summary>Reads one catalogue's mark at each moment. It is null where the catalogue did not exist yet.</summary>
    public static IEnumerable<string?> Read(string marks, TargetDefinition catalogue) =>
        marks.Split('|').Select(moment => FindMark(moment, ArchiveKey.Of(catalogue)));

    private static string? TryCapture(Archive archive)
    {
        try
        {
            return archive.Target is IChangeFeed feed ? $"{ArchiveKey.Of(archive.Definition)}={feed.Mark}" : null;
        }
        catch (OpacException)
        {
            // One broken catalogue must not keep anyone from saving a profile. Without a mark, all of its changes that
            // have not been matched yet count as new.
            return null;
        }
    }

    private static string? FindMark(string moment, string archiveKey)
    {
        foreach (var pair in moment.Split(' '))
        {
            var keyAndMark = pair.Split('=');
            if (keyAndMark[0] == archiveKey)
            {
                return keyAndMark[1];
            }
        }

        return null;
    }
}
