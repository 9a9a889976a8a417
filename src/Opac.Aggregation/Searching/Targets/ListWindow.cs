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
    /// <summary>The text that the headings have to complete, if the window is one of suggestions.</summary>
    public string? Beginning { get; private init; }

    /// <summary>The values whose records are to be counted, if the window has just these.</summary>
    public IReadOnlyList<string>? Values { get; private init; }

    /// <summary>Asks for the first headings that complete what someone has typed, in any order.</summary>
    public static ListWindow Completing(HeadingKind kind, string beginning, int count) =>
        new(kind, Key: [], count) { Beginning = beginning };

    /// <summary>Asks for each of some values, spelt as given, with the count that a search for it would find.</summary>
    public static ListWindow Counting(HeadingKind kind, IReadOnlyList<string> values) =>
        new(kind, Key: [], values.Count) { Values = values };

    /// <summary>Returns the key of a window that starts just after that heading.</summary>
    public static byte[] KeyAfter(Heading heading) => [.. heading.SortKey, 1];
}
