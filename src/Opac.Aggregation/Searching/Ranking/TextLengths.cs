namespace Opac.Aggregation.Searching.Ranking;

/// <summary>How many texts there are, and how many words they have together.</summary>
internal readonly record struct TextLengths(long Texts, long Words)
{
    public TextLengths Add(TextLengths other) => new(Texts + other.Texts, Words + other.Words);
}
