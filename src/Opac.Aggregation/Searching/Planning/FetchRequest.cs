using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <param name="Query">Within the source's capabilities.</param>
/// <param name="Start">The index of the first hit wanted, from 0.</param>
/// <param name="Previous">The page before, unless this is the first one read.</param>
internal sealed record FetchRequest(Query Query, int Start, int Count, FetchedPage? Previous, TargetRequest Search)
{
    public bool KeepsRawValues => Search.Explanation is not null;
}
