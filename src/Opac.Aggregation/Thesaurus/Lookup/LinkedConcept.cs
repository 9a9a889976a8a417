namespace Opac.Aggregation.Thesaurus.Lookup;

/// <summary>The concept at the other end of a link.</summary>
/// <param name="Relation">The id of the link's <see cref="RelationType"/>.</param>
/// <param name="IsInverse">Whether the link leads from this concept rather than to it.</param>
internal readonly record struct LinkedConcept(string Relation, Concept Concept, bool IsInverse);
