using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Catalogue.Index;

/// <summary>An index's answer to an <see cref="IndexSearch"/>.</summary>
/// <param name="Total">The exact number of hits.</param>
/// <param name="First">The first hits in order, each with its duplicate key and the sort key of that order.</param>
/// <param name="Facets">The counts over all hits, or null if they were not wanted. The caller disposes them.</param>
internal sealed record IndexHits(long Total, IReadOnlyList<Hit> First, IFacetCounts? Facets);
