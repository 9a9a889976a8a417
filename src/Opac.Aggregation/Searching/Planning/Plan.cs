using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>What a live archive is sent for one search, and what is left for Opac to check.</summary>
/// <param name="Query">What the hits have to match, with the fixed values settled.</param>
/// <param name="QueriesToSend">
/// The queries to send. Together they find every hit, unless there are partial reasons.
/// </param>
/// <param name="IsExact">Whether there is one query to send, and it finds nothing but the hits.</param>
/// <param name="PartialReasons">What the archive cannot be asked, so that hits may be missing.</param>
internal sealed record Plan(
    Query Query,
    IReadOnlyList<Query> QueriesToSend,
    bool IsExact,
    IReadOnlyList<PartialReason> PartialReasons
);
