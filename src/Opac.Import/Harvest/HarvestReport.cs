using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Harvest;

/// <summary>What one harvest did.</summary>
/// <param name="RejectedCount">The number of records that could not be read.</param>
/// <param name="Failure">Why the harvest is not complete, or null if it is.</param>
internal sealed record HarvestReport(ChangeCounts Counts, long RejectedCount, string? Failure)
{
    /// <summary>The number of deletions that were held for an administrator.</summary>
    public long HeldCount { get; init; }

    /// <summary>The number of the harvest's change set, or null if it changed nothing.</summary>
    public long? ChangeSet { get; init; }
}
