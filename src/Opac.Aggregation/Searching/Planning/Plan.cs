using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Searching.Planning;

/// <param name="Query">What the hits have to match, with fixed values settled.</param>
/// <param name="Requests">Together they find every hit, but for the gaps.</param>
/// <param name="IsExact">Whether there is one request, and it finds nothing but the hits.</param>
/// <param name="PartialReasons">What cannot be asked, so that hits may be missing.</param>
internal sealed record Plan(Query Query, IReadOnlyList<Query> Requests, bool IsExact, IReadOnlyList<string> PartialReasons);
