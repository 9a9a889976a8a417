using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>An upper bound on a query's hits: the narrowest query that an archive can be sent and lose none.</summary>
/// <param name="Query">The query to send.</param>
/// <param name="IsExact">Whether that query finds nothing but the hits.</param>
internal readonly record struct QueryBound(Query Query, bool IsExact)
{
    /// <summary>The bound of a query that the archive cannot narrow down at all, so any record may be a hit.</summary>
    public static QueryBound None { get; } = new(QueryAlgebra.Everything, IsExact: false);
}
