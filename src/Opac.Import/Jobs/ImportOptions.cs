using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

internal sealed record ImportOptions(bool Replace = false, bool DryRun = false)
{
    /// <summary>Runs last inside the transaction; by throwing, it undoes the import.</summary>
    public Action<StoreWriter>? BeforeCommit { get; init; }
}
