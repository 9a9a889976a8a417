using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Harvest;

/// <summary>What one harvest did.</summary>
/// <param name="Rejected">The number of records that could not be read.</param>
/// <param name="Trouble">Why the harvest is not complete, or null if it is.</param>
internal sealed record HarvestReport(ChangeCounts Counts, long Rejected, string? Trouble);
