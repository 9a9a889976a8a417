using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>Part of an alphabetical list. It ends between two sort keys, and so may be longer than asked.</summary>
/// <param name="Key">The list starts here; or, <paramref name="IsBackwards"/>, ends just before.</param>
internal sealed record ListWindow(HeadingKind Kind, byte[] Key, int Count, bool IsBackwards = false)
{
    /// <summary>Whether only headings whose sort key starts with <see cref="Key"/> are wanted.</summary>
    public bool StaysWithinKey { get; init; }
}
