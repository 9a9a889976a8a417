namespace Opac.Aggregation.Searching.Ranking;

/// <summary>One reason for a record's score.</summary>
/// <param name="Reason">What the record has, in English, such as "harbour: 1 in title, 2 in description".</param>
internal readonly record struct ScorePart(float Score, string Reason);
