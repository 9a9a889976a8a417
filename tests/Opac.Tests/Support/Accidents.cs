using Dapper;
using Microsoft.Data.Sqlite;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Support;

/// <summary>Things that happen to a workspace behind Opac's back.</summary>
internal static class Accidents
{
    /// <summary>Overwrites the first page of a table in a file of SQLite with zeros.</summary>
    public static void ZeroPage(string path, string table)
    {
        int pageSize;
        long pageNumber;
        using (var connection = new SqliteConnection($"Data Source={path};Pooling=false"))
        {
            const string SelectRoot = "SELECT rootpage FROM sqlite_schema WHERE name = @table";
            pageSize = connection.ExecuteScalar<int>("PRAGMA page_size");
            pageNumber = connection.QuerySingle<long>(SelectRoot, new { table });
        }

        using var file = File.OpenWrite(path);
        file.Position = (pageNumber - 1) * pageSize;
        file.Write(new byte[pageSize]);
    }

    /// <summary>Deletes a database: its file with all that SQLite keeps beside it, or its schema.</summary>
    public static void LoseDatabase(this Workspace site, string name)
    {
        if (site.ConnectionString is not null)
        {
            using var installation = site.Open();
            installation.Store.Database.Execute($"DROP SCHEMA \"opac/{name}\" CASCADE");
            return;
        }

        var path = site.PathOf($"data/{name}.db");
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(path), Path.GetFileName(path) + "*"))
        {
            File.Delete(file);
        }
    }

    public static void AlterCatalogue(this Workspace site, string id, string sql, object values = null)
    {
        using var installation = site.Open();
        using var catalogue = new CatalogueStorage(installation.Store.Location, id, Languages.English);
        using var connection = catalogue.Store.Open();
        connection.Execute(sql, values);
    }

    /// <summary>Empties a catalogue's store and deletes its index, so that only the site's store knows of it.</summary>
    public static void LoseCatalogue(this Workspace site, string id)
    {
        using var location = new StoreLocation(site.PathOf("data"), site.ConnectionString);
        using var storage = new CatalogueStorage(location, id, "eng");
        storage.Store.Delete();
        storage.Store.Open().Dispose();
        Directory.Delete(storage.Index.Location, recursive: true);
    }

    public static void DeleteTargetFile(this Workspace site, string id) =>
        File.Delete(site.PathOf($"config/Searchengines/{id}.xml"));

    /// <summary>Empties the registry of catalogues, as an installation of an earlier release has none.</summary>
    public static void ForgetCatalogues(this Workspace site)
    {
        using var installation = site.Open();
        installation.Store.Database.Execute("DELETE FROM catalogues");
    }
}
