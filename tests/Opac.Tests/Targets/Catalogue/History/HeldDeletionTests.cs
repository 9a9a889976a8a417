using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;

namespace Opac.Tests.Targets.Catalogue.History;

/// <summary>Unattended runs that would delete much of a catalogue of ten records.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class HeldDeletionTests(StoreKind store) : WorkspaceTest(store)
{
    private const string FileElement = "<file path='../../source.csv'/>";

    [Test]
    public void A_source_file_that_loses_more_than_half_is_applied_but_for_its_deletions()
    {
        Site.WriteTarget("c", FileElement);
        LoadSourceFile(count: 10);

        var log = LoadSourceFile(count: 4, title: "Changed");

        Assert.That(
            log,
            Does.Contain("warning: The deletion of 6 records from 'c' is held").And.Contain("opac held c")
        );
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 10"));
        Assert.That(Site.SearchOutcome("changed"), Is.EqualTo("ok 4"));
        Assert.That(
            Site.Run("held", "c").FlatOutput,
            Does.Contain("source.csv would have deleted 6 records from 'c': N10 Title N5 Title")
        );
    }

    [TestCase("", 5, "ok 5")]
    [TestCase("<guard deletions='10%'/>", 9, "ok 9")]
    [TestCase("<guard deletions='10%'/>", 8, "ok 10")]
    [TestCase("<guard deletions='0%'/>", 9, "ok 10")]
    [TestCase("<guard deletions='100%'/>", 1, "ok 1")]
    public void The_target_file_says_how_much_may_go(string guard, int remaining, string outcome)
    {
        Site.WriteTarget("c", FileElement + guard);
        LoadSourceFile(count: 10);

        LoadSourceFile(remaining);

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(outcome));
    }

    [Test]
    public void The_hold_ends_when_the_file_is_whole_again()
    {
        HoldSixOfTen();

        LoadSourceFile(count: 9);

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 9"));
        Assert.That(Site.Run("held", "c").Output, Does.StartWith("No deletions are held"));
    }

    [Test]
    public void An_administrator_deletes_them_and_can_undo_that()
    {
        HoldSixOfTen();

        Assert.That(Site.Run("held", "c", "--delete").Output, Does.StartWith("Deleted 6 records"));
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 4"));

        Site.Run("undo", "c");
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 10"));
    }

    [Test]
    public void The_check_names_the_hold()
    {
        HoldSixOfTen();

        var check = Site.Run("check");

        Assert.That(check.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(check.Error, Does.Contain("The deletion of 6 records from 'c' is held"));
    }

    [Test]
    public void An_administrator_keeps_them()
    {
        HoldSixOfTen();

        Site.Run("held", "c", "--keep");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 10"));
        Assert.That(Site.Run("held", "c").Output, Does.StartWith("No deletions are held"));
    }

    [Test]
    public void A_decision_on_other_deletions_than_were_shown_is_refused()
    {
        HoldSixOfTen();
        using var installation = Site.Open();
        var decision = new HoldDecision((LocalCatalogue)installation.Archives[0].Target, "ada") { ShownCount = 5 };

        Assert.That(
            () => decision.Delete(CancellationToken.None),
            Throws.Exception.Message.Contains("changed meanwhile")
        );
    }

    [Test]
    public void A_full_harvest_of_a_source_that_suddenly_has_nothing_deletes_only_by_force()
    {
        using var repository = HarvestTenRecords();
        repository.Records = [];

        var harvest = Site.Run("harvest", "c", "--full");

        Assert.That(harvest.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(harvest.Error, Does.Contain("The deletion of 10 records from 'c' is held"));
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 10"));

        Assert.That(Site.Run("harvest", "c", "--full", "--force").Exit, Is.Zero);
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 0"));
    }

    [Test]
    public async Task A_scheduled_harvest_holds_what_its_source_withdraws_until_the_source_brings_it_again()
    {
        using var repository = HarvestTenRecords();
        repository.Records = [.. Enumerable.Range(1, 8).Select(number => FakeRepository.Deletion($"N{number}"))];
        Site.WriteTarget("c", $"<harvest url='{repository.Address}' every='1s'/>");
        using var server = new TestServer(Site);
        var history = new CatalogueHistory((LocalCatalogue)server.Installation.Archives[0].Target);

        await Processes.WaitUntilAsync(() =>
            Task.FromResult(server.Log.ToString().Contains("8 records from 'c' is held"))
        );
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 10"));

        repository.Records = [FakeRepository.Record("N1", "Title")];
        await Processes.WaitUntilAsync(() => Task.FromResult(history.FindHeldDeletions().Count != 8));
        Assert.That(history.FindHeldDeletions().Count, Is.EqualTo(7));
    }

    [Test]
    public void The_check_names_a_harvest_that_has_failed()
    {
        HarvestTenRecords().Dispose();
        Site.Run("harvest", "c");

        var check = Site.Run("check");

        Assert.That(check.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(check.Error, Does.Contain("c: Its latest harvest failed."));
    }

    private void HoldSixOfTen()
    {
        Site.WriteTarget("c", FileElement);
        LoadSourceFile(count: 10);
        LoadSourceFile(count: 4);
    }

    /// <returns>What was logged.</returns>
    private string LoadSourceFile(int count, string title = "Title")
    {
        Site.Write("source.csv", "identifier,title\n" + LongText.Numbered(count, number => $"N{number},{title}\n"));
        return Site.Run("search", "*").Error;
    }

    private FakeRepository HarvestTenRecords()
    {
        var records = Enumerable.Range(1, 10).Select(number => FakeRepository.Record($"N{number}", "Title"));
        var repository = new FakeRepository { Records = [.. records] };
        Site.WriteTarget("c", repository.HarvestElement).Run("harvest", "c");
        return repository;
    }
}
