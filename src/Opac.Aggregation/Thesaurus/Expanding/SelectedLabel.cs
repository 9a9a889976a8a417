namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>A label that a term may be expanded with, and the kind of expansion that led to it.</summary>
internal readonly record struct SelectedLabel(Concept Concept, Label Label, ExpansionKind Kind);
