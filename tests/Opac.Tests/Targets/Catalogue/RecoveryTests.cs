using Dapper;
using Microsoft.Data.Sqlite;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Targets.Catalogue;

internal sealed class RecoveryTests : WorkspaceTest
{
    private string Index => Site.PathOf("data/index/c");

    private string Store => Site.PathOf("data/catalogues/c.db");

    [SetUp]
    public void Fill() => Site.Catalogue("c", "identifier,title\n1,Harbour\n2,Moor");

    [Test]
    public void A_lost_index_is_rebuilt()
    {
        Directory.Delete(Index, recursive: true);

        Assert.That(Site.Find("harbour"), Is.EqualTo(new[] { "1" }));
    }

    [Test]
    public void Damage_to_any_file_of_the_index_is_mended([Values("flip", "cut", "delete")] string damage)
    {
        var count = Directory.GetFiles(Index).Length;
        for (var victim = 0; victim < count; victim++)
        {
            var file = Directory.GetFiles(Index).Order().ElementAt(victim);
            var bytes = File.ReadAllBytes(file);
            bytes[bytes.Length / 2] ^= 0x55;
            File.Delete(file);
            if (damage != "delete")
            {
                File.WriteAllBytes(file, damage == "cut" ? bytes[..(bytes.Length / 2)] : bytes);
            }

            Assert.That(Site.Find("\"harbour\" OR mo*", "--sort", "title"), Is.EqualTo(new[] { "1", "2" }), file);
        }
    }

    [Test]
    public void A_sound_index_is_left_alone()
    {
        var before = Directory.GetFiles(Index).Select(file => (file, File.GetLastWriteTimeUtc(file))).ToList();

        Site.Find("harbour");

        Assert.That(Directory.GetFiles(Index).Select(file => (file, File.GetLastWriteTimeUtc(file))), Is.EquivalentTo(before));
    }

    [Test]
    public void An_index_behind_the_log_catches_up()
    {
        var old = Directory.GetFiles(Index).ToDictionary(file => file, File.ReadAllBytes);
        Site.Import("c", "identifier,title\n1,Quay\n3,Dune", "--replace");
        Site.Import("c", "identifier,title\n1,Pier\n2,Heath");
        Directory.GetFiles(Index).ToList().ForEach(File.Delete);
        old.ToList().ForEach(file => File.WriteAllBytes(file.Key, file.Value));

        Assert.That(Site.Values("title"), Is.EquivalentTo(new[] { "Pier", "Heath", "Dune" }));
    }

    [Test]
    public void A_store_restored_from_a_backup_gets_its_own_index()
    {
        var backup = File.ReadAllBytes(Store);
        Site.Import("c", "identifier,title\n3,Dune");
        File.WriteAllBytes(Store, backup);

        Assert.That(Site.Find("*"), Is.EqualTo(new[] { "1", "2" }));
    }

    [Test]
    public void A_damaged_store_is_a_failure_and_not_zero_hits()
    {
        File.WriteAllText(Store, new string('x', 5000));

        var search = Site.Run("search", "harbour", "--format", "json");

        Assert.That(search.Exit, Is.EqualTo(1));
        Assert.That(search.Flat, Does.Contain("\"status\": \"failed\", \"total\": null"));
        Assert.That(search.Error, Does.Contain(Store));
    }

    [Test]
    public void A_store_of_a_later_release_is_refused()
    {
        using (var store = new SqliteConnection($"Data Source={Store};Pooling=false"))
        {
            store.Execute("INSERT INTO SchemaVersions (ScriptName, Applied) VALUES ('catalogue/9999-later.sql', '2099-01-01')");
        }

        Assert.That(Site.Import("c", "identifier,title\n3,Dune"), Has.Property("Exit").EqualTo(2).And.Property("Error").Contains("later release"));
    }

    [Test]
    public async Task A_running_server_follows_imports_and_outlives_its_index()
    {
        using var server = new TestServer(Site);
        Site.Import("c", "identifier,title\n3,Harbour lights");
        Assert.That((await server.Search("harbour")).Column("identifier"), Is.EqualTo(new[] { "1", "3" }));

        Directory.GetFiles(Index).ToList().ForEach(file => File.WriteAllBytes(file, []));

        Assert.That((await server.Search("moor")).Column("identifier"), Is.EqualTo(new[] { "2" }));
    }

    [Test]
    public void A_backup_names_the_store_that_is_damaged()
    {
        File.WriteAllText(Store, "This is no database at all.");
        Assert.That(Site.Run("backup", Site.PathOf("b.zip")), Has.Property("Exit").EqualTo(2).And.Property("Error").Contains(Store).And.Property("Error").Contains("Delete it"));
    }

    [Test]
    public async Task A_lost_store_is_a_failure_until_it_is_imported_again()
    {
        using var server = new TestServer(Site);
        Directory.GetFiles(Path.GetDirectoryName(Store)).ToList().ForEach(File.Delete);

        Assert.That(Site.Search("*").Column("status", "targets"), Is.EqualTo(new[] { "failed" }));
        Assert.That(Site.Run("check"), Has.Property("Exit").EqualTo(1).And.Property("Error").Contains("It had records"));
        Site.Import("c", "identifier,title\n3,Dune", "--dry-run");
        Site.Import("c", "identifier,title\n,No identifier");
        Assert.That(Site.Search("*").Column("status", "targets"), Is.EqualTo(new[] { "failed" }), "after imports that stored nothing");

        Site.Import("c", "identifier,title\n3,Dune");
        Assert.That((await server.Search("*")).Column("identifier"), Is.EqualTo(new[] { "3" }));
    }

    [Test]
    public void The_log_numbers_each_addition_change_and_deletion_once()
    {
        Site.Import("c", "identifier,title\n1,Harbour\n2,Heath\n3,Dune");
        Site.Import("c", "identifier,title\n2,Heath\n3,Dune", "--replace");
        using var installation = Site.Open();

        var changes = ((LocalCatalogue)installation.Archives[0].Target).Files.ReadLog(log => log.ReadChangesAfter(0).ToList());

        Assert.That(changes.Select(change => $"{change.Number}: {change.Identifier} from {change.Arrived} {change.Record?.Title ?? "deleted"}"),
            Is.EqualTo(new[] { "3: 2 from 2 Heath", "4: 3 from 4 Dune", "5: 1 from 1 deleted" }));
    }
}
