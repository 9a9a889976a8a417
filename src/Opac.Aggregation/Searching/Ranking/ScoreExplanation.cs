namespace Opac.Aggregation.Searching.Ranking;

/// <summary>Why a hit stands where it does in the order of relevance.</summary>
/// <param name="Parts">
/// What the record earns, the most first. They add up to about its score: an index rounds lengths, does not count the
/// occurrences of very many forms, and looks at closeness only in its best hits.
/// </param>
internal sealed record ScoreExplanation(IReadOnlyList<ScorePart> Parts);
