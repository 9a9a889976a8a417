using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// Asks for part of an alphabetical list of headings. Headings with the same sort key stay together, so the answer
/// may be longer than <paramref name="Count"/>.
/// </summary>
/// <param name="Key">The sort key at which the window starts.</param>
/// <param name="IsBackwards">Whether the window ends just before <paramref name="Key"/> instead.</param>
internal sealed record ListWindow(HeadingKind Kind, byte[] Key, int Count, bool IsBackwards = false)
{
    /// <summary>Whether only headings whose sort key starts with <see cref="Key"/> are wanted.</summary>
    public bool IsKeyPrefix { get; init; }

    /// <summary>Returns the key of a window that starts just after that heading.</summary>
    public static byte[] KeyAfter(Heading heading) => [.. heading.SortKey, 1];
}
