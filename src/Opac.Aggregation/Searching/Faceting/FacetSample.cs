using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Faceting;

/// <summary>Says that the facets cover only some of a live archive's hits, because the rest were not fetched.</summary>
/// <param name="Counted">How many hits the facets cover.</param>
/// <param name="Total">How many hits the archive has.</param>
internal sealed record FacetSample(TargetDefinition Target, int Counted, long Total);
