using Opac.Aggregation.Queries;

namespace Opac.Targets.Sql.Conditions;

/// <summary>A part of a word that can be spelled without regard to its neighbours.</summary>
/// <param name="Alternatives">
/// The ways to write the part, each as a series of character sets. For "ss" they are [sS][sS] and [ß].
/// </param>
internal sealed record SpellingSegment(List<string[]> Alternatives)
{
    /// <summary>One of the <see cref="Wildcards"/>, if the segment is that and so has no alternatives.</summary>
    public char? Wildcard { get; init; }

    /// <summary>A text that is the same for segments which are written alike.</summary>
    public string Key => field ??= Wildcard + string.Join('|', Alternatives.Select(sets => string.Join(' ', sets)));
}
