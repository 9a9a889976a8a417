using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

namespace Opac.Access.Runtime;

/// <summary>
/// Carries out an administrator's decision about a store that is lost, or that an earlier archive has left. It never
/// touches the store of a catalogue that is in use.
/// </summary>
internal sealed class StoreMaintenance(SiteStore store, SearchService search)
{
    private IEnumerable<LocalCatalogue> Catalogues =>
        search.Archives.Select(archive => archive.Target).OfType<LocalCatalogue>();

    public static LocalizableText DescribeOrphan(string id) =>
        LocalizableText.Of(
            "The store of '{0}' has records, but no target file has that id. Put its file or its id back, or delete the records with “opac target remove {0}”.",
            id
        );

    /// <inheritdoc cref="CatalogueSurvey.ListOrphanedIds"/>
    public List<string> ListOrphanedIds() => new CatalogueSurvey(store.Location, [.. Catalogues]).ListOrphanedIds();

    /// <summary>Requires that the store with that id may be removed.</summary>
    /// <exception cref="RequestException">It is in use, or there is none.</exception>
    public void RequireRemovable(string id)
    {
        if (FindCatalogue(id) is { } catalogue)
        {
            RequireOutOfUse(catalogue);
        }
        else if (!ListKnownIds().Contains(id, StringComparer.OrdinalIgnoreCase))
        {
            throw new RequestException(
                LocalizableText.Of("There is no store with the id '{0}'.", CleanText.Excerpt(id))
            );
        }
    }

    /// <summary>Deletes a store for good, or gives up a lost one. A catalogue with its id is then unfilled.</summary>
    /// <param name="waiting">Called if an import has to end first.</param>
    /// <inheritdoc cref="RequireRemovable" path="/exception"/>
    public void Remove(string id, Caller caller, Action waiting, CancellationToken cancellation)
    {
        RequireRemovable(id);
        using var storage = new CatalogueStorage(store.Location, id, Languages.English);
        storage.Remove(waiting, cancellation);
        if (FindCatalogue(id) is not null)
        {
            // Running servers have the catalogue open, and expect its tables.
            storage.Store.Open().Dispose();
        }

        store.Actions.Add(caller, ActionKind.StoreRemoved, id);
    }

    /// <summary>Gives an earlier archive's records to the catalogue that has its id.</summary>
    /// <exception cref="RequestException">No catalogue with that id is blocked by such records.</exception>
    public void Adopt(string id, Caller caller)
    {
        if (FindCatalogue(id) is not { } catalogue || catalogue.Inspect().State != CatalogueState.LeftOver)
        {
            throw new RequestException(
                LocalizableText.Of("No catalogue '{0}' is blocked by an earlier store.", CleanText.Excerpt(id))
            );
        }

        catalogue.Registration.Adopt();
        store.Actions.Add(caller, ActionKind.StoreAdopted, id);
    }

    private static void RequireOutOfUse(LocalCatalogue catalogue)
    {
        if (catalogue.Inspect().State is not (CatalogueState.Lost or CatalogueState.LeftOver))
        {
            throw new RequestException(
                LocalizableText.Of(
                    "The store of '{0}' is in use. To remove the catalogue, first delete its target file {1}.",
                    catalogue.Definition.Id,
                    catalogue.Definition.File
                )
            );
        }
    }

    private IEnumerable<string> ListKnownIds() =>
        CatalogueStorage.ListStoredIds(store.Location).Concat(CatalogueStorage.ListIndexedIds(store.Location));

    private LocalCatalogue? FindCatalogue(string id) =>
        Catalogues.FirstOrDefault(catalogue => catalogue.Definition.Id.Equals(id, StringComparison.OrdinalIgnoreCase));
}
