namespace Opac.Targets.Sql.Conditions;

/// <summary>A part of a word that can be spelled without regard to its neighbours.</summary>
/// <param name="Alternatives">
/// The ways to write the part, each as a series of character sets. For "ss" they are [sS][sS] and [ß].
/// </param>
internal sealed record SpellingSegment(List<string[]> Alternatives);
