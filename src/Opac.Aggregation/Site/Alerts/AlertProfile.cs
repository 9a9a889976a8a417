using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>A saved search, of whose new hits its owner is told.</summary>
internal sealed record AlertProfile
{
    public long Id { get; init; }

    public long UserId { get; init; }

    public string Name { get; init; } = "";

    public bool IsPaused { get; init; }

    /// <summary>How many matches were past the limit, since the last digest.</summary>
    public long Unlisted { get; init; }

    /// <summary>Why it could not be asked the last time.</summary>
    public string? Trouble { get; init; }

    /// <summary>As stored.</summary>
    public string Definition { get; init; } = "";

    /// <summary>Where each catalogue's log stood when it began, and at each pause and resumption since.</summary>
    public string Marks { get; init; } = "";

    public ProfileDefinition Asked => ProfileDefinition.Decode(Definition);

    public static string KeyOf(TargetDefinition target) => target.Id.ToLowerInvariant();

    public static string MarksOf(IEnumerable<Archive> archives) => string.Join(' ', archives.Select(archive =>
    {
        try
        {
            return archive.Target is IChangeFeed log ? $"{KeyOf(archive.Definition)}={log.Mark}" : null;
        }
        catch (OpacException)
        {
            // One broken catalogue must not keep anyone from saving. Whatever it has not yet had filtered will count.
            return null;
        }
    }).OfType<string>());

    /// <summary>One catalogue's, in order; null where it did not exist yet.</summary>
    public static IEnumerable<string?> MarksIn(string marks, TargetDefinition target) =>
        marks.Split('|').Select(moment => moment.Split(' ').Select(mark => mark.Split('=')).FirstOrDefault(mark => mark[0] == KeyOf(target))?[1]);
}
