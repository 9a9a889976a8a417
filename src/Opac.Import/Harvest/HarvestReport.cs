using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Harvest;

/// <param name="Trouble">Why it is not complete.</param>
internal sealed record HarvestReport(ChangeCounts Counts, long Rejected, string? Trouble);
