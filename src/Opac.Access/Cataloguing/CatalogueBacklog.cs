using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Cataloguing;

/// <summary>What waits for somebody in one catalogue.</summary>
/// <param name="Held">The held deletions, or null if there are none.</param>
/// <param name="ConflictCount">The number of records in which an edit and the source disagree.</param>
/// <param name="OutdatedCount">The number of records that were imported by an earlier mapping.</param>
internal sealed record CatalogueBacklog(HeldDeletions? Held, long ConflictCount, long OutdatedCount)
{
    private static readonly CatalogueBacklog None = new(Held: null, ConflictCount: 0, OutdatedCount: 0);

    /// <summary>Nothing waits in a live archive, or in a catalogue whose store is missing or cannot be read.</summary>
    public static CatalogueBacklog Read(Archive archive) => ReadOr(None, archive, ReadAll);

    /// <inheritdoc cref="Read"/>
    public static long CountConflicts(Archive archive) => ReadOr(0, archive, history => history.CountConflicts());

    private static CatalogueBacklog ReadAll(CatalogueHistory history) =>
        new(history.FindHeldDeletions(), history.CountConflicts(), history.CountOutdatedRecords());

    private static T ReadOr<T>(T fallback, Archive archive, Func<CatalogueHistory, T> read)
    {
        if (archive.Target is not LocalCatalogue catalogue)
        {
            return fallback;
        }

        try
        {
            // Reading would create a missing store.
            var hasStore = catalogue.ExplainFailures(() => catalogue.Storage.Store.Exists);
            return hasStore ? read(new CatalogueHistory(catalogue)) : fallback;
        }
        catch (OpacException)
        {
            // The archive's state names the failure, which must not take down a page about all catalogues.
            return fallback;
        }
    }
}
