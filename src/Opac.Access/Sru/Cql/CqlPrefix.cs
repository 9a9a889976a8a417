namespace Opac.Access.Sru.Cql;

/// <param name="Name">Null for the default context set.</param>
internal sealed record CqlPrefix(string? Name, string Identifier);
