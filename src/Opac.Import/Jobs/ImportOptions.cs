using Opac.Import.Files;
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

    /// <summary>Whether the files change only the elements that they have, in records that exist.</summary>
    public bool Update { get; init; }

    /// <summary>Whether a mapped column that a table lacks counts as empty, and not as an error.</summary>
    public bool AllowsMissingColumns { get; init; }

    /// <summary>What the change set names as its source. If it is null, that is the names of the files.</summary>
    public string? SourceName { get; init; }

    public ReadMode ReadMode
    {
        get
        {
            if (Update)
            {
                return ReadMode.Update;
            }

            return AllowsMissingColumns ? ReadMode.WholeRecordsFromAnyColumns : ReadMode.WholeRecords;
        }
    }

    /// <summary>Runs last inside the transaction. It can undo the import by throwing.</summary>
    public Action<StoreWriter>? BeforeCommit { get; init; }
}
