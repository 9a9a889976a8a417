namespace Opac.Tests.Access.Runtime.Backups;

/// <summary>A store that is lost, or is the wrong one, fails checks and never replaces the good backup.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class LostStoreTests(StoreKind store) : OwnServerTest(store)
{
    private byte[] goodBackup;

    private string BackupPath => Site.PathOf("backup.zip");

    [SetUp]
    public void FillAndBackUp()
    {
        Site.AddCatalogue("radio", "identifier,title\nR1,Harbour").AddUser("ada");
        Site.Run("thesaurus", "list");
        Site.Run("backup", BackupPath);
        goodBackup = File.ReadAllBytes(BackupPath);
    }

    [Test]
    public void A_lost_database_fails_every_run_until_it_is_restored([Values("site", "thesaurus")] string name)
    {
        Site.LoseDatabase(name);

        // These would create a database that had never existed.
        Site.Run("user", "list");
        Site.Run("thesaurus", "list");

        AssertFails(Site.Run("check"), $"{name}.* has existed, and is missing");
        AssertBackupIsRefused($"{name}.* has existed, and is missing");
        Assert.That(Site.Run("restore", BackupPath, "--replace").Exit, Is.Zero);
        Assert.That(Site.Run("check").Exit, Is.Zero);
        Assert.That(Site.Run("user", "list").Output, Does.StartWith("ada"));
    }

    [Test]
    public async Task A_running_server_does_not_replace_a_lost_database()
    {
        var visitor = await NewVisitor().SignInAsync("ada");
        Site.LoseDatabase("site");

        await visitor.GoAsync("/account");

        Assert.That(visitor.Status, Is.EqualTo(503));
        AssertBackupIsRefused("site.* has existed, and is missing");
    }

    [Test]
    public void A_database_that_is_given_up_replaces_the_backup_with_its_users_only_by_force()
    {
        Site.LoseDatabase("site");
        File.Delete(Directory.GetFiles(Site.PathOf("data"), "opac-has-site*").Single());

        Assert.That(Site.Run("check").Exit, Is.Zero);
        AssertBackupIsRefused("holds what this installation lacks: users");
        Assert.That(Site.Run("backup", BackupPath, "--force").Exit, Is.Zero);
        Assert.That(Site.Run("backup", BackupPath).Exit, Is.Zero);
    }

    [Test]
    public void A_backup_without_a_catalogue_does_not_replace_one_with_it([Values] bool hasEmptyStore)
    {
        Site.LoseDatabase("catalogues/radio");
        Directory.Delete(Site.PathOf("data/index/radio"), recursive: true);
        if (hasEmptyStore)
        {
            Site.Run("search", "harbour");
        }

        AssertBackupIsRefused("radio");
    }

    [Test]
    public void A_mistyped_data_folder_is_named_and_not_created([Values("check", "verify", "backup")] string command)
    {
        Directory.Move(Site.PathOf("data"), Site.PathOf("date"));

        var result = command == "backup" ? Site.Run(command, BackupPath) : Site.Run(command);

        AssertFails(result, "There is no data folder '.*data', but there is .*date");
        Assert.That(Site.PathOf("data"), Does.Not.Exist);
        Assert.That(File.ReadAllBytes(BackupPath), Is.EqualTo(goodBackup));
    }

    [Test]
    public void An_empty_store_is_not_backed_up()
    {
        using var empty = new Workspace(Site.ConnectionString is null ? StoreKind.Sqlite : StoreKind.PostgreSql);
        Directory.CreateDirectory(empty.PathOf("data"));

        AssertFails(empty.Run("backup", empty.PathOf("b.zip")), "holds no installation");
        AssertFails(empty.Run("verify"), "holds no installation");
        Assert.That(empty.Run("check").Exit, Is.Zero);
    }

    [Test]
    [External]
    public void Another_database_that_is_empty_is_traced_to_the_variable()
    {
        using var other = new Workspace(StoreKind.PostgreSql);
        Site.ConnectionString = other.ConnectionString;

        AssertBackupIsRefused("OPAC_DATABASE");
        Assert.That(Site.Run("check").Error, Does.Contain("OPAC_DATABASE"));
    }

    private static void AssertFails(CommandResult result, string pattern)
    {
        Assert.That(result.Error, Does.Match(pattern));
        Assert.That(result.Exit, Is.EqualTo(ExitCodes.NothingDone));
    }

    private void AssertBackupIsRefused(string pattern)
    {
        AssertFails(Site.Run("backup", BackupPath), pattern);
        Assert.That(File.ReadAllBytes(BackupPath), Is.EqualTo(goodBackup));
    }
}
