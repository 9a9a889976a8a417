namespace Opac.Access.Sru.Cql;

/// <summary>A whole CQL query: what to search for, and the keys after <c>sortby</c>, if there are any.</summary>
internal sealed record CqlSortedQuery(CqlNode Query, List<CqlSortKey> SortKeys);
