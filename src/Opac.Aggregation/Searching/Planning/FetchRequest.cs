using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>Asks a connector for one page of hits.</summary>
/// <param name="Query">A query within the connector's capabilities.</param>
/// <param name="Start">The zero-based index of the first hit that is wanted.</param>
/// <param name="Count">How many hits are wanted.</param>
/// <param name="PreviousPage">The page before this one, or null if this is the first to be read.</param>
/// <param name="Search">The search that the page is fetched for.</param>
internal sealed record FetchRequest(Query Query, int Start, int Count, FetchedPage? PreviousPage, TargetRequest Search)
{
    /// <summary>Whether records should keep their raw values, for an explanation to show.</summary>
    public bool KeepsRawValues => Search.Explanation is not null;
}
