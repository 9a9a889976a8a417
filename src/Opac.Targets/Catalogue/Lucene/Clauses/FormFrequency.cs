using Opac.Aggregation.Searching.Ranking;

namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>One form of a searched word in a segment, and how its occurrences count.</summary>
/// <param name="Counts">Finds the form, with the number of its occurrences as the score.</param>
/// <param name="Weight">What one occurrence adds to the word's frequency.</param>
/// <param name="IsTyped">Whether it is the word as it was typed.</param>
/// <param name="Discount">How many occurrences in each document count for next to nothing.</param>
internal readonly record struct FormFrequency(Clause Counts, float Weight, bool IsTyped, int Discount)
{
    public float Weigh(float count) => Weight * Math.Max(count - Discount, Bm25.UbiquitousFrequency);
}
