namespace Opac.Aggregation.Searching.Ranking;

/// <summary>Why a hit stands where it does in the order of relevance.</summary>
/// <param name="Score">The score by which it was sorted.</param>
/// <param name="Parts">
/// What the record earns, the most first. They add up to about the score: an index rounds lengths, does not count the
/// occurrences of very many forms, and looks at closeness only in its best hits.
/// </param>
internal sealed record ScoreExplanation(float Score, IReadOnlyList<ScorePart> Parts);
