using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Catalogue.Index;

/// <summary>Asks an index for the total of a query and its first hits.</summary>
/// <param name="Count">How many hits are wanted. With 0, they are only counted.</param>
/// <param name="CountsFacets">Whether the headings and years of all hits are to be counted.</param>
internal sealed record IndexSearch(Query Query, SortOrder Sort, int Count, bool CountsFacets)
{
    /// <summary>How the hits are scored, or null to score them by the query alone.</summary>
    public Scoring? Scoring { get; init; }
}
