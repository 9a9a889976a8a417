using Opac.Aggregation;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Registry;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>Compares the stores that exist, and the registry, with the catalogues that are configured.</summary>
internal sealed class CatalogueSurvey(StoreLocation location, IReadOnlyList<LocalCatalogue> catalogues)
{
    /// <summary>Requires that a new archive with this id would not come upon restricted records.</summary>
    /// <exception cref="OpacException">It would.</exception>
    public static void RequireNoRestrictedRecords(StoreLocation location, string id)
    {
        using var storage = new CatalogueStorage(location, id, Languages.English);
        var wasOpenToAll = storage.FindEntry() is { Owner.IsRestricted: false };
        if (!wasOpenToAll && storage.HasRecords())
        {
            throw new OpacException(
                $"The id '{id}' has the records of an earlier archive, which was or may have been restricted. "
                    + $"Put its target file back, choose another id, or delete them with: opac target remove {id}"
            );
        }
    }

    /// <summary>
    /// Notes in the registry which catalogues have a target file, and what it says. Whatever cannot be read or written
    /// is left for the next time: one store must not keep the site from starting, and its searches report the failure.
    /// </summary>
    public void UpdateRegistry() => Attempt(NoteAll);

    /// <summary>Lists the ids of the stores that have records, or cannot be read, and have no target file.</summary>
    public List<string> ListOrphanedIds() =>
        [.. ListUnconfigured(CatalogueStorage.ListStoredIds(location)).Where(MayHaveRecords)];

    private static bool IsFailure(Exception exception) =>
        exception is OpacException || StoreFailure.IsStoreFailure(exception);

    private static void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            // The next start or reload tries again.
        }
    }

    // A store of an earlier release does not say by which mapping it was filled, so a later change would go unnoticed.
    private static void NoteMapping(LocalCatalogue catalogue)
    {
        if (catalogue.Storage.HasRecords())
        {
            using var connection = catalogue.Storage.Store.Open();
            MappingTracker.AssumeIfUnknown(connection, catalogue.Definition.MappingVersion);
        }
    }

    private IEnumerable<string> ListUnconfigured(IEnumerable<string> ids) =>
        ids.Except(catalogues.Select(catalogue => catalogue.Definition.Id), StringComparer.OrdinalIgnoreCase);

    private void NoteAll()
    {
        // Creating the site's store here would hide that it has gone missing.
        using var registry = new CatalogueRegistry(location);
        if (!registry.Exists)
        {
            return;
        }

        var entries = registry.ReadAll();
        foreach (var catalogue in catalogues)
        {
            if (!catalogue.Registration.IsNotedIn(entries.GetValueOrDefault(catalogue.Definition.Id)))
            {
                Attempt(catalogue.Registration.NoteTargetFile);
                Attempt(() => NoteMapping(catalogue));
            }
        }

        var storedIds = CatalogueStorage.ListStoredIds(location);
        foreach (var id in ListUnconfigured(entries.Keys.Concat(storedIds)))
        {
            var entry = entries.GetValueOrDefault(id);
            if (FindEntryOfOrphan(id, entry, storedIds) is { } next && next != entry)
            {
                registry.Save(id, next);
            }
        }
    }

    /// <returns>Null if there is nothing to note.</returns>
    private RegistryEntry? FindEntryOfOrphan(string id, RegistryEntry? entry, List<string> storedIds)
    {
        if (entry is { Status: not RegistryStatus.Removed })
        {
            return entry with { Status = RegistryStatus.Orphaned };
        }

        if (storedIds.Contains(id) && MayHaveRecords(id))
        {
            return new RegistryEntry(RegistryStatus.Orphaned, StoreOwner.Unknown, IsHarvestComplete: false);
        }

        return null;
    }

    private bool MayHaveRecords(string id)
    {
        using var storage = new CatalogueStorage(location, id, Languages.English);
        try
        {
            return storage.HasRecords();
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            return true;
        }
    }
}
