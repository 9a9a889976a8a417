using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Faceting;

/// <summary>A live archive's hits, of which only some were fetched and counted.</summary>
internal sealed record FacetSample(TargetDefinition Target, int Counted, long Total);
