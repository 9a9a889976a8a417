namespace Opac.Aggregation.Thesaurus;

/// <summary>A relation that leads from the concept that holds the link to another concept.</summary>
/// <param name="Relation">The id of a <see cref="RelationType"/>.</param>
/// <param name="Target">The id of the other concept.</param>
internal sealed record Link(string Relation, string Target);
