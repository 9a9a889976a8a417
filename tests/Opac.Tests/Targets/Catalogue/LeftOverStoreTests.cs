namespace Opac.Tests.Targets.Catalogue;

/// <summary>A restricted archive's records never pass to another archive that takes its id.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class LeftOverStoreTests(StoreKind store) : WorkspaceTest(store)
{
    private const string Vault = "<name>Vault</name>";
    private const string Showcase = "<name>Showcase</name>";
    private const string ForStaff = "<access groups='staff'/>";
    private const string NewRecords = "identifier,title\n2,Moor";
    private const string Blocked =
        "failed Its id was an earlier archive's, whose store an administrator has to remove.";

    [SetUp]
    public void AddRestrictedCatalogue() => Site.AddCatalogue("vault", "identifier,title\n1,Secret", Vault + ForStaff);

    [TestCase(Showcase, false, Blocked)]
    [TestCase(Showcase + "<access groups='staff guests'/>", false, Blocked)]
    [TestCase(Vault, true, Blocked)]
    [TestCase(Showcase + ForStaff, true, Blocked)]
    [TestCase(Vault, false, "ok 1")]
    [TestCase(Showcase + ForStaff, false, "ok 1")]
    [TestCase(Vault + ForStaff + "<language>ger</language>", true, "ok 1")]
    public void An_edit_or_a_returned_file_is_told_from_a_new_archive(string file, bool wasMissing, string outcome)
    {
        if (wasMissing)
        {
            Site.DeleteTargetFile("vault");
            Site.Run("check");
        }

        Site.WriteTarget("vault", file);

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(outcome));
    }

    [Test]
    public void A_renamed_file_keeps_its_records()
    {
        File.Move(Site.PathOf("config/Searchengines/vault.xml"), Site.PathOf("config/Searchengines/cellar.xml"));

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 1"));
    }

    [Test]
    public void The_earlier_file_works_again_after_another_has_had_its_id()
    {
        Site.WriteTarget("vault", Showcase).Run("check");

        Site.WriteTarget("vault", Vault + ForStaff);

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 1"));
    }

    [Test]
    public void A_store_whose_file_was_never_seen_counts_as_restricted()
    {
        Site.DeleteTargetFile("vault");
        Site.ForgetCatalogues();
        Site.Run("check");

        Site.WriteTarget("vault", Showcase);

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(Blocked));
    }

    [Test]
    public void No_target_file_is_guessed_for_its_id()
    {
        Site.DeleteTargetFile("vault");

        var add = Site.Run("target", "add", "VAULT", Site.Write("new.csv", NewRecords));

        Assert.That(add.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(add.Error, Does.Contain("opac target remove"));
    }

    [Test]
    public async Task The_new_archive_takes_records_once_the_store_is_removed()
    {
        Site.WriteTarget("vault", Showcase);
        using var server = new TestServer(Site);

        Assert.That(Site.Import("vault", NewRecords, "--force").Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(Site.Run("target", "remove", "vault").Error, Does.Contain("add --force"));
        Assert.That(Site.Run("target", "remove", "vault", "--force").Exit, Is.Zero);
        Assert.That(Site.Import("vault", NewRecords).Exit, Is.Zero);

        var result = await server.SearchAsync("*");
        Assert.That(result.Column("identifier"), Is.EqualTo(new[] { "2" }));
    }

    [Test]
    public void A_store_that_is_deleted_by_hand_is_no_loss_to_the_new_archive()
    {
        Site.WriteTarget("vault", Showcase).LoseCatalogue("vault");

        Assert.That(Site.Import("vault", NewRecords).Exit, Is.Zero);
        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(new[] { "2" }));
    }

    [Test]
    public void An_adopted_store_is_searched()
    {
        Site.WriteTarget("vault", Showcase);

        Site.Run("target", "adopt", "vault");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 1"));
    }

    [TestCase("vault", "is in use")]
    [TestCase("../site", "There is no store")]
    public void Only_a_store_that_is_left_over_can_be_removed(string id, string message)
    {
        var remove = Site.Run("target", "remove", id, "--force");

        Assert.That(remove.Error, Does.Contain(message));
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 1"));
    }

    [TestCase("/api/search?q=*")]
    [TestCase("/api/record?target=vault&identifier=1")]
    [TestCase("/browse?list=title")]
    [TestCase("/sru/vault?operation=searchRetrieve&version=1.2&query=secret")]
    [TestCase("/oai?verb=ListRecords&metadataPrefix=oai_dc")]
    [TestCase("/oai?verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:here:vault/1")]
    public async Task A_stranger_gets_the_reason_and_no_record(string address)
    {
        Site.WriteTarget("vault", Showcase);
        using var server = new TestServer(Site);

        using var response = await server.Http.GetAsync(address);

        var body = await response.Content.ReadAsStringAsync();
        Assert.That(body, Does.Not.Contain("Secret"));
        Assert.That(body, Does.Contain("an administrator has to remove"));
    }
}
