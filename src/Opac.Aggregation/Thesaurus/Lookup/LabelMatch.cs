namespace Opac.Aggregation.Thesaurus.Lookup;

/// <summary>A concept, and the label by which it was found.</summary>
/// <param name="IsExact">False where the words were another form of the label.</param>
internal sealed record LabelMatch(Concept Concept, Label Label, bool IsExact = true);
