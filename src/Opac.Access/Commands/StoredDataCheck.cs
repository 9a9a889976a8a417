using Microsoft.Extensions.Logging.Abstractions;
using Opac.Access.Runtime.Verification;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Site;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

namespace Opac.Access.Commands;

/// <summary>
/// The part of <c>opac check</c> that comes before the installation is opened, since opening it would create a
/// mistyped data folder, and would stumble over a damaged store without naming it.
/// </summary>
internal static class StoredDataCheck
{
    /// <param name="readsStores">Whether all stores are read through, to find damage.</param>
    /// <returns>False if a catalogue's store is damaged, which has then been reported.</returns>
    /// <exception cref="OpacException">
    /// The data folder is mistyped, or the site's database or the thesaurus is damaged.
    /// </exception>
    /// <exception cref="LostDatabaseException">The site's database or the thesaurus is lost.</exception>
    public static bool Run(Invocation invocation, bool readsStores)
    {
        OpacConfiguration.RequireSiteFile(invocation.ConfigFolder);
        invocation.RefuseMistypedDataFolder();
        if (!Directory.Exists(invocation.DataFolder))
        {
            invocation.Terminal.Output.WriteLine($"There is no data folder '{invocation.DataFolder}' yet.");
            return true;
        }

        // Whatever opening the store has to warn of, opening the installation says again.
        using var store = invocation.OpenStore(NullLogger.Instance);
        store.RefuseLostDatabases();
        return !readsStores || VerifyStores(store, invocation.Terminal, invocation.Cancellation);
    }

    private static bool VerifyStores(SiteStore store, Terminal terminal, CancellationToken cancellation)
    {
        foreach (var database in store.Databases.Where(database => database.Store.Exists))
        {
            StoreVerifier.ForSite.Verify(database.Store, cancellation);
        }

        var areAllSound = true;
        foreach (var id in CatalogueStorage.ListStoredIds(store.Location))
        {
            using var catalogue = new CatalogueStorage(store.Location, id, Languages.English);
            try
            {
                StoreVerifier.ForCatalogue.Verify(catalogue.Store, cancellation);
            }
            catch (OpacException exception) when (exception.InnerException is { } cause && StoreFailure.IsDamage(cause))
            {
                terminal.LogError("{Id}: {Damage}", id, exception.Message);
                areAllSound = false;
            }
        }

        return areAllSound;
    }
}
