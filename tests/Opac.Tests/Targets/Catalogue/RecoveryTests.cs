using Dapper;
using Microsoft.Data.Sqlite;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Targets.Catalogue;

/// <summary>
/// A catalogue rebuilds a lost or damaged index from its store, and reports a lost or damaged store as a
/// failure.
/// </summary>
internal sealed class RecoveryTests : WorkspaceTest
{
    private string IndexFolder => Site.PathOf("data/index/c");

    private string StoreFile => Site.PathOf("data/catalogues/c.db");

    [SetUp]
    public void CreateCatalogue() => Site.AddCatalogue("c", "identifier,title\n1,Harbour\n2,Moor");

    [Test]
    public void A_lost_index_is_rebuilt()
    {
        Directory.Delete(IndexFolder, recursive: true);

        Assert.That(Site.FindIdentifiers("harbour"), Is.EqualTo(new[] { "1" }));
    }

    [Test]
    public void Damage_to_any_file_of_the_index_is_mended([Values("flip", "cut", "delete")] string damage)
    {
        var fileCount = Directory.GetFiles(IndexFolder).Length;
        for (var position = 0; position < fileCount; position++)
        {
            // A rebuild may give the files other names, so they are listed anew each time.
            var file = Directory.GetFiles(IndexFolder).Order().ElementAt(position);
            DamageFile(file, damage);

            Assert.That(
                Site.FindIdentifiers("\"harbour\" OR mo*", "--sort", "title"),
                Is.EqualTo(new[] { "1", "2" }),
                file
            );
        }
    }

    [Test]
    public void A_sound_index_is_left_alone()
    {
        var writeTimesBefore = ReadIndexWriteTimes();

        Site.FindIdentifiers("harbour");

        Assert.That(ReadIndexWriteTimes(), Is.EquivalentTo(writeTimesBefore));
    }

    [Test]
    public void An_index_behind_the_log_catches_up()
    {
        var earlierIndex = Directory.GetFiles(IndexFolder).ToDictionary(file => file, File.ReadAllBytes);
        Site.Import("c", "identifier,title\n1,Quay\n3,Dune", "--replace");
        Site.Import("c", "identifier,title\n1,Pier\n2,Heath");

        DeleteFiles(IndexFolder);
        foreach (var (file, bytes) in earlierIndex)
        {
            File.WriteAllBytes(file, bytes);
        }

        Assert.That(Site.FindValues("title"), Is.EquivalentTo(new[] { "Pier", "Heath", "Dune" }));
    }

    [Test]
    public void A_store_restored_from_a_backup_gets_its_own_index()
    {
        var backup = File.ReadAllBytes(StoreFile);
        Site.Import("c", "identifier,title\n3,Dune");
        File.WriteAllBytes(StoreFile, backup);

        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(new[] { "1", "2" }));
    }

    [Test]
    public void A_damaged_store_is_a_failure_and_not_zero_hits()
    {
        File.WriteAllText(StoreFile, new string('x', 5000));

        var search = Site.Run("search", "harbour", "--format", "json");

        Assert.That(search.Exit, Is.EqualTo(1));
        Assert.That(search.FlatOutput, Does.Contain("\"status\": \"failed\", \"total\": null"));
        Assert.That(search.Error, Does.Contain(StoreFile));
    }

    [Test]
    public void A_store_of_a_later_release_is_refused()
    {
        const string AddLaterMigration =
            "INSERT INTO SchemaVersions (ScriptName, Applied) VALUES ('catalogue/9999-later.sql', '2099-01-01')";
        using (var store = new SqliteConnection($"Data Source={StoreFile};Pooling=false"))
        {
            store.Execute(AddLaterMigration);
        }

        var import = Site.Import("c", "identifier,title\n3,Dune");

        Assert.That(import.Exit, Is.EqualTo(2));
        Assert.That(import.Error, Does.Contain("later release"));
    }

    [Test]
    public async Task A_running_server_follows_imports_and_outlives_its_index()
    {
        using var server = new TestServer(Site);

        Site.Import("c", "identifier,title\n3,Harbour lights");

        var afterImport = await server.SearchAsync("harbour");
        Assert.That(afterImport.Column("identifier"), Is.EqualTo(new[] { "1", "3" }));

        foreach (var file in Directory.GetFiles(IndexFolder))
        {
            File.WriteAllBytes(file, []);
        }

        var afterDamage = await server.SearchAsync("moor");
        Assert.That(afterDamage.Column("identifier"), Is.EqualTo(new[] { "2" }));
    }

    [Test]
    public void A_backup_names_the_store_that_is_damaged()
    {
        File.WriteAllText(StoreFile, "This is no database at all.");

        var backup = Site.Run("backup", Site.PathOf("b.zip"));

        Assert.That(backup.Exit, Is.EqualTo(2));
        Assert.That(backup.Error, Does.Contain(StoreFile).And.Contain("Delete it"));
    }

    [Test]
    public async Task A_lost_store_is_a_failure_until_it_is_imported_again()
    {
        using var server = new TestServer(Site);
        DeleteFiles(Path.GetDirectoryName(StoreFile));

        var afterLoss = Site.Search("*");
        var check = Site.Run("check");

        Assert.That(afterLoss.Column("status", "targets"), Is.EqualTo(new[] { "failed" }));
        Assert.That(check.Exit, Is.EqualTo(1));
        Assert.That(check.Error, Does.Contain("It had records"));

        Site.Import("c", "identifier,title\n3,Dune", "--dry-run", "--force");
        Site.Import("c", "identifier,title\n,No identifier", "--force");

        var afterImportsThatStoredNothing = Site.Search("*");
        Assert.That(afterImportsThatStoredNothing.Column("status", "targets"), Is.EqualTo(new[] { "failed" }));

        Site.Import("c", "identifier,title\n3,Dune", "--force");

        var afterImport = await server.SearchAsync("*");
        Assert.That(afterImport.Column("identifier"), Is.EqualTo(new[] { "3" }));
    }

    [Test]
    public void The_log_numbers_each_addition_change_and_deletion_once()
    {
        Site.Import("c", "identifier,title\n1,Harbour\n2,Heath\n3,Dune");
        Site.Import("c", "identifier,title\n2,Heath\n3,Dune", "--replace");
        using var installation = Site.Open();
        var catalogue = (LocalCatalogue)installation.Archives[0].Target;

        var changes = catalogue.Storage.ReadLog(log => log.ReadChangesAfter(0).ToList());

        var entries = changes.Select(change =>
            $"{change.Number}: {change.Identifier} from {change.ArrivalNumber} {change.Record?.Title ?? "deleted"}"
        );
        Assert.That(entries, Is.EqualTo(new[] { "3: 2 from 2 Heath", "4: 3 from 4 Dune", "5: 1 from 1 deleted" }));
    }

    private static void DamageFile(string file, string damage)
    {
        var bytes = File.ReadAllBytes(file);
        var middle = bytes.Length / 2;
        File.Delete(file);
        if (damage == "flip")
        {
            bytes[middle] ^= 0x55;
            File.WriteAllBytes(file, bytes);
        }
        else if (damage == "cut")
        {
            File.WriteAllBytes(file, bytes[..middle]);
        }
    }

    private static void DeleteFiles(string folder)
    {
        foreach (var file in Directory.GetFiles(folder))
        {
            File.Delete(file);
        }
    }

    private Dictionary<string, DateTime> ReadIndexWriteTimes() =>
        Directory.GetFiles(IndexFolder).ToDictionary(file => file, File.GetLastWriteTimeUtc);
}
