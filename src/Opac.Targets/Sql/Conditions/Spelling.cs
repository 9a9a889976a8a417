namespace Opac.Targets.Sql.Conditions;

/// <summary>
/// Every way to write one form of a word, spelled out character by character so that no collation has a say.
/// </summary>
/// <param name="Segments">The parts of the word, in order.</param>
/// <param name="IsPrefix">Whether the word may go on after the last segment.</param>
/// <param name="IsComplete">False when only the form's start is spelled, so that a match proves nothing.</param>
internal sealed record Spelling(List<SpellingSegment> Segments, bool IsPrefix, bool IsComplete)
{
    /// <summary>Whether the word is of an unspaced script, and so needs nothing to set it off.</summary>
    public bool IsUnspaced { get; init; }

    /// <inheritdoc cref="SpellingOptions.StartsInsideWord"/>
    public bool StartsInsideWord { get; init; }

    /// <summary>Whether hyphens and other <see cref="CharacterRanges.Links"/> may stand between the letters.</summary>
    public bool IsClosed { get; init; }

    /// <summary>Keeps at most so many segments. What is cut short matches any word that starts with them.</summary>
    public Spelling Shorten(int length) =>
        Segments.Count <= length
            ? this
            : this with
            {
                Segments = Segments[..length],
                IsPrefix = true,
                IsComplete = false,
            };
}
