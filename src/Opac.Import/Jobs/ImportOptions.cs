using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>How an import treats the catalogue.</summary>
/// <param name="Replace">Whether the records that the files do not hold are deleted.</param>
/// <param name="DryRun">Whether the import only reports what it would do, and changes nothing.</param>
internal sealed record ImportOptions(bool Replace = false, bool DryRun = false)
{
    /// <summary>
    /// Who imports. It is null if Opac does so by itself, and then deletions past the catalogue's limit are held.
    /// </summary>
    public string? Author { get; init; }

    /// <summary>Whether the import goes on where a guard would stop it.</summary>
    public bool Force { get; init; }

    /// <summary>Runs last inside the transaction. It can undo the import by throwing.</summary>
    public Action<StoreWriter>? BeforeCommit { get; init; }
}
