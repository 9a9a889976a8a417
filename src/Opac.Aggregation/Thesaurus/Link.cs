namespace Opac.Aggregation.Thesaurus;

/// <param name="Relation">A <see cref="RelationType"/>'s id.</param>
/// <param name="Target">A concept's id.</param>
internal sealed record Link(string Relation, string Target);
