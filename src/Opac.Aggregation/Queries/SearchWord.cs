using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Queries;

/// <summary>One word of a query, and the way in which it is compared with the words of a record.</summary>
/// <param name="Text">The word as it was typed, without the <c>$</c> of a stem or the <c>*</c> of a prefix.</param>
internal sealed record SearchWord(string Text, WordKind Kind = WordKind.Exact)
{
    /// <summary>
    /// The known words, which decide what the parts of a compound are for <see cref="WordKind.Forms"/>.
    /// </summary>
    public Lexicon Lexicon { get; init; } = Lexicon.Empty;

    /// <summary>
    /// Whether a space or punctuation was typed before the word where its script needs none. That changes no match
    /// here, but readers and other systems get the gap as it was typed.
    /// </summary>
    public bool FollowsGap { get; init; }
}
