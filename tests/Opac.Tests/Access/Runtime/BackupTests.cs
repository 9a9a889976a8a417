using System.IO.Compression;

namespace Opac.Tests.Access.Runtime;

[TestFixtureSource(typeof(Stores))]
internal sealed class BackupTests(StoreKind store) : VisitedTest(store)
{
    private string Backup => Site.PathOf("backup.zip");

    // Replaced records stay in the index's statistics, so a rebuilt index could rank these differently.
    [SetUp]
    public void Fill() => Site
        .Catalogue("radio", "identifier,title\n" + string.Concat(Enumerable.Range(1, 60).Select(row => $"{row},{(row % 3 == 0 ? "Moon" : "Harbour")} {row}\n")))
        .Catalogue("vault", "identifier,title\nS1,Secret moon", "<access groups='staff'/>")
        .Import("radio", "identifier,title\n" + string.Concat(Enumerable.Range(1, 35).Select(row => $"{row},{(row < 33 ? "Moon" : "Harbour")} again\n")));

    [Test]
    public async Task A_backup_made_while_serving_gives_the_same_records_users_and_results_in_an_empty_folder()
    {
        var ada = await NewUserAsync("ada", "staff");
        await (await (await ada.GoAsync("/record?target=vault&id=S1")).PressAsync("Save to a list")).PressAsync("Save", "name=Mine");
        Assert.That(Site.Run("backup", Backup).Output, Does.Contain("2 catalogues and 1 user"));
        using var copy = EmptyWorkspace();

        Assert.That(copy.Run("restore", Backup).Exit, Is.Zero);

        Assert.That(copy.Search("moon OR harbour").ToJsonString(), Is.EqualTo(Site.Search("moon OR harbour").ToJsonString()));
        Assert.That(copy.Run("user", "list").Output, Is.EqualTo("ada\t\tstaff\tactive\n"));
        using var server = new TestServer(copy);
        Assert.That((await ada.GoAsync(server.Address + ada.Path)).Page.Text(".lines a"), Is.EqualTo("Secret moon"), "in the same session");
    }

    [Test]
    public async Task The_server_deletes_what_a_killed_backup_left_a_day_ago()
    {
        var (left, inUse) = (Path.GetDirectoryName(Site.Write("data/scratch-1/site.db", "")), Site.Write("data/scratch-2", ""));
        Directory.SetLastWriteTimeUtc(left, DateTime.UtcNow.AddHours(-25));

        await Server.Http.GetStringAsync("/healthz");

        await Processes.Until(() => Task.FromResult(!Directory.Exists(left)));
        Assert.That(inUse, Does.Exist);
    }

    [Test]
    public async Task Restoring_over_a_served_installation_needs_a_flag_and_keeps_what_was_there()
    {
        var boss = await NewUserAsync("boss", "admin");
        await boss.GoAsync("/admin/files");
        var token = boss.Page.QuerySelector("[name^=__Request]").GetAttribute("value");
        using var download = await boss.Http.PostAsync("/admin/files", new FormUrlEncodedContent([new("do", "backup"), new("__RequestVerificationToken", token)]));
        Site.Write("backup.zip", await download.Content.ReadAsByteArrayAsync());
        var before = (await Server.Search("moon")).ToJsonString();
        Site.User("late").Catalogue("tv", "title\nMoon").Import("radio", "identifier,title\nX,Moon", "--replace");
        Assert.That((await Server.Search("moon", "&target=radio")).Column("identifier"), Is.EqualTo(new[] { "X" }));

        Assert.That(Site.Run("restore", Backup), Has.Property("Exit").EqualTo(2).And.Property("Error").Contains("--replace"));
        Assert.That(Site.Run("restore", Backup, "--replace").Exit, Is.Zero);

        Server.Installation.Reloader.ReloadIfChanged();
        Assert.That(((await Server.Search("moon")).ToJsonString(), await ArchivesAsync(Visitor.Basic("late"))), Is.EqualTo((before, "401")));
        using var undone = EmptyWorkspace();
        undone.Run("restore", Directory.GetFiles(Site.PathOf("data"), "backup-before-*").Single());
        Assert.That(undone.Find("moon", "--target", "radio"), Is.EqualTo(new[] { "X" }));
    }

    [Test]
    public void A_lost_catalogue_stops_a_backup_and_not_the_restore_that_mends_it([Values] bool wasSearched)
    {
        Site.Run("backup", Backup);
        var good = File.ReadAllBytes(Backup);
        if (Site.Database is null)
        {
            Array.ForEach(Directory.GetFiles(Site.PathOf("data/catalogues"), "vault.db*"), File.Delete);
        }
        else
        {
            using var installation = Site.Open();
            installation.Store.Database.Execute("DROP SCHEMA \"opac/catalogues/vault\" CASCADE");
        }

        if (wasSearched)
        {
            Assert.That(Site.Outcome("moon", "--target", "vault"), Does.StartWith("failed"));
        }

        Assert.That(Site.Run("backup", Backup), Has.Property("Exit").EqualTo(2).And.Property("Error").Match("No backup was made.*vault.*It had records"));
        Assert.That(File.ReadAllBytes(Backup), Is.EqualTo(good));
        Assert.That(Site.Run("restore", Backup, "--replace"), Has.Property("Exit").Zero.And.Property("Error").Contains("'vault' has lost its records"));
        Assert.That(Site.Outcome("moon", "--target", "vault"), Is.EqualTo("ok 1"));
    }

    [TestCase("data/catalogues/radio.db", "junk", "fails its checksum")]
    [TestCase("opac-backup.json", "{\"Format\":99,\"Checksums\":{}}", "a later release")]
    [TestCase("opac-backup.json", "{\"Format\":1,\"Checksums\":{\"../../up\":\"\"}}", "outside its folders")]
    [TestCase("opac-backup.json", "[", "is no backup")]
    public void A_bad_backup_changes_nothing(string entry, string content, string message)
    {
        Site.Run("backup", Backup);
        using (var zip = ZipFile.Open(Backup, ZipArchiveMode.Update))
        {
            zip.CreateEntry("../../up");
            zip.GetEntry(entry).Delete();
            using var writer = new StreamWriter(zip.CreateEntry(entry).Open());
            writer.Write(content);
        }

        using var copy = EmptyWorkspace();

        Assert.That(copy.Run("restore", Backup), Has.Property("Exit").EqualTo(2).And.Property("Error").Contains(message));
        Assert.That(Directory.GetFiles(copy.Root, "*", SearchOption.AllDirectories).Where(file => new FileInfo(file).Length > 0), Is.Empty);
    }

    [Test]
    [Platform(Exclude = "Win")]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void A_private_file_stays_private_and_no_other_file_is_overwritten()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(Site.PathOf("config/Searchengines/vault.xml"), Private);
        using var copy = EmptyWorkspace();

        Site.Run("backup", Backup);
        copy.Run("restore", Backup);

        Assert.That(new[] { Backup, copy.PathOf("config/Searchengines/vault.xml"), copy.PathOf("data/site.db") }.Select(File.GetUnixFileMode), Is.All.EqualTo(Private));
        Assert.That((Site.Run("backup", Backup).Exit, Site.Run("backup", Site.PathOf("input")).Exit), Is.EqualTo((0, 2)));
    }

    private static Workspace EmptyWorkspace()
    {
        var site = new Workspace();
        Directory.Delete(site.PathOf("config"), recursive: true);
        return site;
    }
}
