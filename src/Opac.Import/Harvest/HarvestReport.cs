using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Harvest;

/// <summary>What one harvest did.</summary>
/// <param name="RejectedCount">The number of records that could not be read.</param>
/// <param name="Failure">Why the harvest is not complete, or null if it is.</param>
internal sealed record HarvestReport(ChangeCounts Counts, long RejectedCount, string? Failure);
