using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>The narrowest thing that an archive can be asked without losing a hit.</summary>
/// <param name="IsExact">Whether that gives nothing but the hits.</param>
internal readonly record struct QueryBound(Query Sent, bool IsExact)
{
    public static QueryBound None { get; } = new(QueryAlgebra.Everything, IsExact: false);
}
