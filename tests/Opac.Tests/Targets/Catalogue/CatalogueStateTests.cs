namespace Opac.Tests.Targets.Catalogue;

/// <summary>A catalogue that is unfilled, half-harvested or lost never passes for a whole one.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class CatalogueStateTests(StoreKind store) : WorkspaceTest(store)
{
    private const string Records = "identifier,title\n1,Harbour\n2,Moor";
    private const string OneRow = "identifier,title\n3,Dune";
    private const string Unfilled = "failed No records have been put into it yet.";
    private const string Lost = "failed Its stored records are lost, and an administrator has to restore them.";
    private const string HalfHarvested =
        "partial 1 Its first harvest has not reached its end, so records may be missing.";

    [Test]
    public void An_unfilled_catalogue_fails_searches_and_passes_the_check()
    {
        Site.WriteTarget("radio");

        var check = Site.Run("check");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(Unfilled));
        Assert.That(check.Exit, Is.Zero);
        Assert.That(check.Output, Does.Contain("Not filled yet"));
        Assert.That(check.Output, Does.Contain("opac import radio FILE"));
    }

    [Test]
    public void A_catalogue_that_was_emptied_has_no_hits()
    {
        Site.AddCatalogue("radio", Records);

        Site.Import("radio", "identifier,title\n", "--replace", "--force");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 0"));
    }

    [Test]
    public void A_changed_id_leaves_a_store_that_the_check_names()
    {
        Site.AddCatalogue("radio", Records);
        Site.DeleteTargetFile("radio");
        Site.WriteTarget("wireless");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(Unfilled));
        Assert.That(Site.Run("check").Error, Does.Contain("The store of 'radio' has records, but no target file"));
    }

    [Test]
    public async Task A_running_server_follows_the_first_import_at_once()
    {
        Site.WriteTarget("radio");
        using var server = new TestServer(Site);
        var before = await server.SearchAsync("*");

        Site.Import("radio", Records);

        var after = await server.SearchAsync("*");
        Assert.That(before.Column("status", "targets"), Is.EqualTo(new[] { "failed" }));
        Assert.That(after.Column("status", "targets"), Is.EqualTo(new[] { "ok" }));
    }

    [Test]
    public void A_lost_store_is_known_without_its_index()
    {
        Site.AddCatalogue("radio", Records).LoseCatalogue("radio");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(Lost));
        Assert.That(Site.Run("check").Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(Site.Run("export", "*", Site.PathOf("all.csv")).Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(Site.Run("backup", Site.PathOf("b.zip")).Exit, Is.EqualTo(ExitCodes.NothingDone));
    }

    [Test]
    public void A_catalogue_of_an_earlier_release_is_registered_when_it_is_first_seen()
    {
        Site.AddCatalogue("radio", Records).ForgetCatalogues();
        Site.Run("check");

        Site.LoseCatalogue("radio");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(Lost));
    }

    [Test]
    public void A_lost_store_takes_an_import_only_by_force()
    {
        Site.AddCatalogue("radio", Records).LoseCatalogue("radio");

        var refused = Site.Import("radio", OneRow);

        Assert.That(refused.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(refused.Error, Does.Contain("Restore it from a backup").And.Contain("--force"));
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(Lost));

        Site.Import("radio", OneRow, "--force");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 1"));
    }

    [Test]
    public void A_source_file_refills_a_lost_store_only_once_that_is_given_up()
    {
        Site.Write("config/radio.csv", Records);
        Site.WriteTarget("radio", "<file path='../radio.csv'/>");
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 2"));
        Site.LoseCatalogue("radio");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(Lost));

        Site.Run("target", "remove", "radio", "--force");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 2"));
    }

    [Test]
    public void A_restore_brings_back_the_states_of_its_time()
    {
        Site.AddCatalogue("radio", Records).WriteTarget("tv");
        Site.Search("*");
        Site.Run("backup", Site.PathOf("b.zip"));
        Site.Import("tv", Records);
        Site.LoseCatalogue("radio");

        Site.Run("restore", Site.PathOf("b.zip"), "--replace");

        Assert.That(Site.SearchOutcome("*", "--target", "radio"), Is.EqualTo("ok 2"));
        Assert.That(Site.SearchOutcome("*", "--target", "tv"), Is.EqualTo(Unfilled));
    }

    [Test]
    public void A_catalogue_whose_only_harvest_failed_says_so()
    {
        using var repository = new BrokenRepository { SoundPageCount = 0 };
        Site.WriteTarget("copy", repository.HarvestElement).Run("harvest", "copy");

        var check = Site.Run("check");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("failed Its harvest failed before any record arrived."));
        Assert.That(check.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(check.Error, Does.Contain("Out of order."));
    }

    [Test]
    public void A_first_harvest_that_broke_off_is_partial_until_one_is_complete()
    {
        using var repository = new BrokenRepository();
        Site.WriteTarget("copy", repository.HarvestElement).Run("harvest", "copy");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(HalfHarvested));
        Assert.That(Site.Run("export", "*", Site.PathOf("all.csv")).Exit, Is.EqualTo(ExitCodes.DoneInPart));

        repository.SoundPageCount = 2;
        Site.Run("harvest", "copy");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 2"));
    }

    [Test]
    public void A_whole_copy_stays_whole_when_a_full_harvest_breaks_off()
    {
        using var repository = new BrokenRepository { SoundPageCount = 2 };
        Site.WriteTarget("copy", repository.HarvestElement).Run("harvest", "copy");
        repository.SoundPageCount = 1;

        Site.Run("harvest", "copy", "--full");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 2"));
    }

    [Test]
    public void A_lost_copy_is_harvested_only_by_force_and_starts_as_a_first_harvest()
    {
        using var repository = new BrokenRepository { SoundPageCount = 2 };
        Site.WriteTarget("copy", repository.HarvestElement).Run("harvest", "copy");
        Site.LoseCatalogue("copy");
        repository.SoundPageCount = 1;

        Assert.That(Site.Run("harvest", "copy").Exit, Is.EqualTo(ExitCodes.NothingDone));

        Site.Run("harvest", "copy", "--force");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(HalfHarvested));
    }
}
