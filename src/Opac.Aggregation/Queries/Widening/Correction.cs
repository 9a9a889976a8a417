namespace Opac.Aggregation.Queries.Widening;

/// <summary>A typed word, and the known words that it may be a misspelling of.</summary>
/// <param name="Spellings">The known words as records write them, the likeliest first.</param>
internal sealed record Correction(string Typed, IReadOnlyList<string> Spellings)
{
    /// <summary>
    /// Whether the typed word may well be right. The spellings then count only in records that have all the other
    /// words.
    /// </summary>
    public bool IsTentative { get; init; }
}
