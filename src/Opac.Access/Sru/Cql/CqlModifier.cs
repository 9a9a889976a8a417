namespace Opac.Access.Sru.Cql;

/// <param name="Name">In lower case.</param>
internal sealed record CqlModifier(string Name, string? Comparison = null, string? Value = null);
