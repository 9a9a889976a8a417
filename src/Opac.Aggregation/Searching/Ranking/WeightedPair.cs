namespace Opac.Aggregation.Searching.Ranking;

/// <summary>A pair of words, and what a record can earn by having them close together.</summary>
internal readonly record struct WeightedPair(WordPair Pair, float Weight);
