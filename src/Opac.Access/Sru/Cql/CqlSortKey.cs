namespace Opac.Access.Sru.Cql;

internal sealed record CqlSortKey(string Index, IReadOnlyList<CqlModifier> Modifiers);
