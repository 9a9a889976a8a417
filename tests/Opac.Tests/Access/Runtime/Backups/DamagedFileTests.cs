using System.IO.Compression;
using System.Text.Json;
using Opac.Access.Commands;
using Opac.Access.Runtime.Backups;

namespace Opac.Tests.Access.Runtime.Backups;

/// <summary>A damaged file of SQLite gets neither into a backup nor out of one.</summary>
internal sealed class DamagedFileTests : OwnServerTest
{
    private string BackupPath => Site.PathOf("backup.zip");

    [SetUp]
    public void FillAndBackUp()
    {
        Site.AddCatalogue("radio", "identifier,title\nR1,Harbour").AddUser("ada");
        Site.Run("thesaurus", "list");
        Site.Run("backup", BackupPath);
    }

    [TestCase("site.db", "lists")]
    [TestCase("thesaurus.db", "links")]
    [TestCase("catalogues/radio.db", "changes")]
    [TestCase("catalogues/radio.db", "sample")]
    public void A_zeroed_page_is_named_and_the_earlier_backup_mends_it(string name, string table)
    {
        var path = Site.PathOf($"data/{name}");
        Accidents.ZeroPage(path, table);

        CommandResult[] results = [Site.Run("check"), Site.Run("verify"), Site.Run("backup", BackupPath)];

        Assert.That(results.Select(result => result.Exit), Has.None.Zero);
        Assert.That(results.Select(result => result.Error), Has.All.Contain($"{path} is damaged."));
        Assert.That(Directory.GetFiles(Site.Root, "*.part"), Is.Empty);
        Assert.That(Site.Run("restore", BackupPath, "--replace").Exit, Is.Zero);
        Assert.That(Site.Run("verify").Exit, Is.Zero);
    }

    [Test]
    public void A_file_that_is_cut_to_nothing_counts_as_lost()
    {
        Site.Write("data/site.db", "");

        Assert.That(Site.Run("user", "list").Error, Does.Contain("site.db has existed"));
    }

    [Test]
    public void A_loss_is_also_noticed_in_a_folder_that_only_an_earlier_release_has_used()
    {
        File.Delete(Site.PathOf("data/opac-has-site"));
        File.Delete(Site.PathOf("data/site.db"));

        Assert.That(Site.Run("backup", Site.PathOf("new.zip")).Error, Does.Contain("site.db has existed"));
        Assert.That(Site.Run("check").Error, Does.Contain("site.db has existed"));
    }

    [TestCase("dta", "elsewhere/config")]
    [TestCase("far/away/data", "config")]
    public void The_data_folder_that_was_meant_is_found(string typed, string config) =>
        Assert.That(DataFolders.FindIntended(Site.PathOf(typed), Site.PathOf(config)), Is.EqualTo(Site.PathOf("data")));

    [Test]
    public void A_slip_earlier_in_the_path_is_found_too()
    {
        var store = Site.Write("opac/store/site.db", "");

        var intended = DataFolders.FindIntended(Site.PathOf("opca/store"), Site.PathOf("elsewhere/config"));

        Assert.That(intended, Is.EqualTo(Path.GetDirectoryName(store)));
    }

    [Test]
    public async Task The_console_names_the_damage_in_place_of_a_download()
    {
        Accidents.ZeroPage(Site.PathOf("data/catalogues/radio.db"), "sample");
        var boss = await NewUserAsync("boss", "admin");
        await boss.GoAsync("/admin/files");

        await boss.PressAsync("Download a backup");

        Assert.That(boss.Page.Text(".problem"), Does.Match("No backup was made.*radio.db is damaged"));
    }

    [Test]
    public void A_backup_of_a_damaged_store_is_restored_only_by_force()
    {
        DamageInsideBackup("data/catalogues/radio.db", "sample");
        Site.Import("radio", "identifier,title\nR2,Moon");

        var refused = Site.Run("restore", BackupPath, "--replace");

        Assert.That(refused.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(refused.Error, Does.Contain("'data/catalogues/radio.db' in the backup is damaged"));
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 2"));

        var forced = Site.Run("restore", BackupPath, "--replace", "--force");

        Assert.That(forced.Error, Does.StartWith("warning:"));
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 1"));
    }

    [Test]
    public void A_file_that_the_disk_has_changed_fails_to_be_read_back([Values] bool isCut)
    {
        var bytes = File.ReadAllBytes(BackupPath);
        var middle = bytes.Length / 2;
        Array.Clear(bytes, middle, length: 200);
        using var written = new MemoryStream(isCut ? bytes[..middle] : bytes);

        var failure = Sample.CatchException(() => BackupWriter.ReadBack(written, CancellationToken.None));

        Assert.That(failure?.Message, Does.Contain("cannot be read back"));
    }

    /// <summary>Makes the backup one that was taken of a damaged store: its checksums hold.</summary>
    private void DamageInsideBackup(string entryName, string table)
    {
        var unpacked = Site.PathOf("unpacked.db");
        using var zip = ZipFile.Open(BackupPath, ZipArchiveMode.Update);
        var manifest = BackupManifest.Read(zip);
        zip.GetEntry(entryName).ExtractToFile(unpacked);
        Accidents.ZeroPage(unpacked, table);

        using var damaged = File.OpenRead(unpacked);
        using var entry = zip.GetEntry(entryName).Open();
        manifest.Checksums[entryName] = BackupEntries.CopyWithChecksum(damaged, entry, CancellationToken.None);

        using var json = zip.GetEntry(BackupManifest.EntryName).Open();
        json.SetLength(0);
        JsonSerializer.Serialize(json, manifest);
    }
}
