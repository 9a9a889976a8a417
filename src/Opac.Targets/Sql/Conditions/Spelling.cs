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
}
