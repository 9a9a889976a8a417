using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using Opac.Aggregation.Storage;

namespace Opac.Targets.Catalogue.History;

/// <summary>Works on a catalogue's store, and words its failures for an administrator.</summary>
internal static class StoreAccess
{
    /// <summary>Reads in one transaction, so that what is committed meanwhile does not show in part.</summary>
    /// <exception cref="UnusableCatalogueException">
    /// The store is lost, is another archive's, or cannot be read.
    /// </exception>
    public static T ReadStore<T>(this LocalCatalogue catalogue, Func<DbConnection, T> read)
    {
        catalogue.RequireUsable();
        return catalogue.ExplainFailures(ReadSnapshot);

        T ReadSnapshot()
        {
            using var connection = catalogue.Storage.Store.Open();
            using var snapshot = connection is SqliteConnection sqlite
                ? sqlite.BeginTransaction(deferred: true)
                : connection.BeginTransaction(IsolationLevel.RepeatableRead);
            return read(connection);
        }
    }

    /// <exception cref="UnusableCatalogueException">The store or the index cannot be used.</exception>
    public static T ExplainFailures<T>(this LocalCatalogue catalogue, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception))
        {
            throw catalogue.Storage.ExplainFailure(exception);
        }
    }
}
