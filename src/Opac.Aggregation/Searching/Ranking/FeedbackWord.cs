namespace Opac.Aggregation.Searching.Ranking;

/// <summary>A word that the best hits of a question have, and that raises other hits which have it too.</summary>
/// <param name="Form">Its plain form.</param>
/// <param name="Share">How much it counts, where a typed word counts 1.</param>
internal readonly record struct FeedbackWord(string Form, float Share);
