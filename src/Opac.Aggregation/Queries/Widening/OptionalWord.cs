using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Queries.Widening;

/// <summary>A typed word that a hit of a <see cref="LoosenedQuery"/> may lack.</summary>
/// <param name="Typed">The word, or the words that were typed without a space.</param>
/// <param name="Query">What a record has to match to count as having it.</param>
internal sealed record OptionalWord(Query.Phrase Typed, Query Query, Commonness Commonness)
{
    /// <summary>Whether a correction, a translation or another spelling may stand in for it.</summary>
    public bool HasAlternatives => Query.Alternatives().Skip(1).Any();

    /// <summary>The word as a notice names it.</summary>
    public string Text => Typed.UnquotedText is { } text ? TrimPunctuation(text) : Typed.ToString();

    private static string TrimPunctuation(string text)
    {
        var words = ClosedSpellings.FindWords(text);
        return text[words[0].Start..words[^1].End];
    }
}
