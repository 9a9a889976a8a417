namespace Opac.Aggregation.Thesaurus.Lookup;

/// <summary>A concept, and the label by which it was found.</summary>
/// <param name="IsExact">Whether the words were the label itself, rather than an inflection of it.</param>
internal sealed record LabelMatch(Concept Concept, Label Label, bool IsExact = true);
