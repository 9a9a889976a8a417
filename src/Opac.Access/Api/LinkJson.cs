namespace Opac.Access.Api;

// A link from a concept to another.

/// <param name="Relation">Also "narrower", for a link that leads here from below.</param>
internal sealed record LinkJson(string Relation, string Concept, string Name);
