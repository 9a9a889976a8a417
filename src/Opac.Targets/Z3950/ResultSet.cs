using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Z3950;

/// <summary>The hits of a search, which the server holds for as long as the connection lasts.</summary>
/// <param name="Query">The query, in prefix notation.</param>
/// <param name="PartialReason">Why the server calls the result incomplete, if it does.</param>
internal sealed record ResultSet(string Query, long Total, PartialReason? PartialReason);
