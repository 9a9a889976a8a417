namespace Opac.Targets.Sql.Dialects;

/// <summary>How much a database can be asked about words in one statement.</summary>
/// <param name="MaxWords">How many words may have patterns of their own. Words that share a pattern count once.</param>
/// <param name="MaxSegments">How many letters one pattern may spell, counting those that forms share once.</param>
/// <param name="HasAlternatives">Whether one pattern can ask for any of several words.</param>
internal sealed record PatternLimits(int MaxWords, int MaxSegments, bool HasAlternatives);
