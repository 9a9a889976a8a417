namespace Opac.Access.Sru.Cql;

/// <summary>An index to sort by, such as <c>dc.date/descending</c>.</summary>
internal sealed record CqlSortKey(string Index, IReadOnlyList<CqlModifier> Modifiers);
