using System.IO.Compression;
using System.Runtime.Versioning;

namespace Opac.Tests.Access.Runtime;

/// <summary>Backing up a whole installation, and restoring it.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class BackupTests(StoreKind store) : OwnServerTest(store)
{
    private string BackupPath => Site.PathOf("backup.zip");

    [SetUp]
    public void Fill()
    {
        var rows = Enumerable.Range(1, 60).Select(row => $"{row},{(row % 3 == 0 ? "Moon" : "Harbour")} {row}\n");
        Site.AddCatalogue("radio", "identifier,title\n" + string.Concat(rows));
        Site.AddCatalogue("vault", "identifier,title\nS1,Secret moon", "<access groups='staff'/>");

        // Replaced records stay in the index's statistics, so a rebuilt index could rank these differently.
        var replacements = Enumerable.Range(1, 35).Select(row => $"{row},{(row < 33 ? "Moon" : "Harbour")} again\n");
        Site.Import("radio", "identifier,title\n" + string.Concat(replacements));
    }

    [Test]
    public async Task A_backup_made_while_serving_gives_the_same_records_users_and_results_in_an_empty_folder()
    {
        var ada = await NewUserAsync("ada", "staff");
        await ada.GoAsync("/record?target=vault&id=S1");
        await ada.PressAsync("Save to a list");
        await ada.PressAsync("Save", "name=Mine");
        var listPath = ada.Path;
        using var copy = CreateEmptyWorkspace();

        var backup = Site.Run("backup", BackupPath);
        var restore = copy.Run("restore", BackupPath);

        Assert.That(backup.Output, Does.Contain("2 catalogues and 1 user"));
        Assert.That(restore.Exit, Is.Zero);
        var restoredResult = copy.Search("moon OR harbour").ToJsonString();
        Assert.That(restoredResult, Is.EqualTo(Site.Search("moon OR harbour").ToJsonString()));
        Assert.That(copy.Run("user", "list").Output, Is.EqualTo("ada\t\tstaff\tactive\n"));

        using var restoredServer = new TestServer(copy);
        await ada.GoAsync(restoredServer.Address + listPath);
        Assert.That(ada.Page.Text(".lines a"), Is.EqualTo("Secret moon"), "in the same session");
    }

    [Test]
    public async Task The_server_deletes_what_a_killed_backup_left_a_day_ago()
    {
        var abandonedFolder = Path.GetDirectoryName(Site.Write("data/scratch-1/site.db", ""));
        var fileInUse = Site.Write("data/scratch-2", "");
        Directory.SetLastWriteTimeUtc(abandonedFolder, DateTime.UtcNow.AddHours(-25));

        await Server.Http.GetStringAsync("/healthz");

        await Processes.WaitUntilAsync(() => Task.FromResult(!Directory.Exists(abandonedFolder)));
        Assert.That(fileInUse, Does.Exist);
    }

    [Test]
    public async Task Restoring_over_a_served_installation_needs_a_flag_and_keeps_what_was_there()
    {
        Site.Write("backup.zip", await DownloadBackupAsync());
        var resultAtBackup = await Server.SearchAsync("moon");
        Site.AddUser("late");
        Site.AddCatalogue("tv", "title\nMoon");
        Site.Import("radio", "identifier,title\nX,Moon", "--replace");
        var changedResult = await Server.SearchAsync("moon", "&target=radio");
        Assert.That(changedResult.Column("identifier"), Is.EqualTo(new[] { "X" }));

        var restoreWithoutFlag = Site.Run("restore", BackupPath);
        Assert.That(restoreWithoutFlag.Exit, Is.EqualTo(2));
        Assert.That(restoreWithoutFlag.Error, Does.Contain("--replace"));

        Assert.That(Site.Run("restore", BackupPath, "--replace").Exit, Is.Zero);
        Server.Installation.Reloader.ReloadIfChanged();
        var restoredResult = await Server.SearchAsync("moon");
        Assert.That(restoredResult.ToJsonString(), Is.EqualTo(resultAtBackup.ToJsonString()));
        Assert.That(await DescribeVisibleArchivesAsync(Visitor.BasicCredentials("late")), Is.EqualTo("401"));

        var safetyBackup = Directory.GetFiles(Site.PathOf("data"), "backup-before-*").Single();
        using var siteBeforeRestore = CreateEmptyWorkspace();
        siteBeforeRestore.Run("restore", safetyBackup);
        Assert.That(siteBeforeRestore.FindIdentifiers("moon", "--target", "radio"), Is.EqualTo(new[] { "X" }));
    }

    [Test]
    public void A_lost_catalogue_stops_a_backup_and_not_the_restore_that_mends_it([Values] bool wasSearched)
    {
        Site.Run("backup", BackupPath);
        var goodBackup = File.ReadAllBytes(BackupPath);
        DeleteRecordsOfVault();
        if (wasSearched)
        {
            Assert.That(Site.SearchOutcome("moon", "--target", "vault"), Does.StartWith("failed"));
        }

        var backup = Site.Run("backup", BackupPath);
        Assert.That(backup.Exit, Is.EqualTo(2));
        Assert.That(backup.Error, Does.Match("No backup was made.*vault.*It had records"));
        Assert.That(File.ReadAllBytes(BackupPath), Is.EqualTo(goodBackup));

        var restore = Site.Run("restore", BackupPath, "--replace");
        Assert.That(restore.Exit, Is.Zero);
        Assert.That(restore.Error, Does.Contain("'vault' has lost its records"));
        Assert.That(Site.SearchOutcome("moon", "--target", "vault"), Is.EqualTo("ok 1"));
    }

    [TestCase("data/catalogues/radio.db", "junk", "fails its checksum")]
    [TestCase("opac-backup.json", """{"Format":99,"Checksums":{}}""", "a later release")]
    [TestCase("opac-backup.json", """{"Format":1,"Checksums":{"../../up":""}}""", "outside its folders")]
    [TestCase("opac-backup.json", "[", "is no backup")]
    public void A_bad_backup_changes_nothing(string entry, string content, string message)
    {
        Site.Run("backup", BackupPath);
        using (var zip = ZipFile.Open(BackupPath, ZipArchiveMode.Update))
        {
            zip.CreateEntry("../../up");
            zip.GetEntry(entry).Delete();
            using var writer = new StreamWriter(zip.CreateEntry(entry).Open());
            writer.Write(content);
        }

        using var copy = CreateEmptyWorkspace();

        var restore = copy.Run("restore", BackupPath);

        Assert.That(restore.Exit, Is.EqualTo(2));
        Assert.That(restore.Error, Does.Contain(message));
        var files = Directory.GetFiles(copy.Root, "*", SearchOption.AllDirectories);
        Assert.That(files.Where(file => new FileInfo(file).Length > 0), Is.Empty);
    }

    [Test]
    [Platform(Exclude = "Win")]
    [UnsupportedOSPlatform("windows")]
    public void A_private_file_stays_private_and_no_other_file_is_overwritten()
    {
        const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(Site.PathOf("config/Searchengines/vault.xml"), OwnerOnly);
        using var copy = CreateEmptyWorkspace();

        Site.Run("backup", BackupPath);
        copy.Run("restore", BackupPath);

        using (Assert.EnterMultipleScope())
        {
            Assert.That(File.GetUnixFileMode(BackupPath), Is.EqualTo(OwnerOnly));
            Assert.That(File.GetUnixFileMode(copy.PathOf("config/Searchengines/vault.xml")), Is.EqualTo(OwnerOnly));
            Assert.That(File.GetUnixFileMode(copy.PathOf("data/site.db")), Is.EqualTo(OwnerOnly));
        }

        var overEarlierBackup = Site.Run("backup", BackupPath);
        var overOtherFile = Site.Run("backup", Site.PathOf("input"));

        Assert.That(overEarlierBackup.Exit, Is.Zero);
        Assert.That(overOtherFile.Exit, Is.EqualTo(2));
    }

    private static Workspace CreateEmptyWorkspace()
    {
        var site = new Workspace();
        Directory.Delete(site.PathOf("config"), recursive: true);
        return site;
    }

    private async Task<byte[]> DownloadBackupAsync()
    {
        var boss = await NewUserAsync("boss", "admin");
        await boss.GoAsync("/admin/files");
        var token = boss.Page.QuerySelector("[name^=__Request]").GetAttribute("value");

        using var form = new FormUrlEncodedContent([new("do", "backup"), new("__RequestVerificationToken", token)]);
        using var response = await boss.Http.PostAsync("/admin/files", form);
        return await response.Content.ReadAsByteArrayAsync();
    }

    /// <summary>Removes the catalogue's storage without Opac's knowledge, as an accident would.</summary>
    private void DeleteRecordsOfVault()
    {
        if (Site.ConnectionString is null)
        {
            foreach (var file in Directory.GetFiles(Site.PathOf("data/catalogues"), "vault.db*"))
            {
                File.Delete(file);
            }
        }
        else
        {
            using var installation = Site.Open();
            installation.Store.Database.Execute("DROP SCHEMA \"opac/catalogues/vault\" CASCADE");
        }
    }
}
