using Opac.Aggregation.Records;

namespace Opac.Tests.Targets.Catalogue.History;

/// <summary>The commands that list change sets and take them back.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class UndoTests(StoreKind store) : HistoryTest(store)
{
    private static readonly string[] FirstRecords = ["R1 Harbor/Sea", "R2 Storm/Wind", "R3 Moor/Heath"];

    [Test]
    public void A_wrong_replacement_says_how_to_undo_it_and_is_undone_whole()
    {
        var import = Import("R1,Wrong,\nX1,Junk,\n", "--replace");
        var undo = Site.Run("undo", "radio");

        Assert.That(import.Output, Does.Contain("opac undo radio 2"));
        Assert.That(undo.Exit, Is.Zero);
        Assert.That(undo.Output, Does.Contain("2 brought back, 1 changed back, 1 deleted"));
        Assert.That(ListRecords(), Is.EqualTo(FirstRecords));
    }

    [Test]
    public void An_older_change_set_is_undone_apart_from_the_records_that_changed_again()
    {
        Import("R1,Wrong,\nR2,Wrong,\n");
        Import("R2,Gale,Wind\nR4,Dune,\n");

        var undo = Site.Run("undo", "radio", "2");

        Assert.That(undo.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(undo.FlatOutput, Does.Contain("stay as they are (1 record): R2 To take"));
        Assert.That(ListRecords(), Is.EqualTo(new[] { "R1 Harbor/Sea", "R2 Gale/Wind", "R3 Moor/Heath", "R4 Dune/" }));

        Assert.That(Site.Run("undo", "radio", "2", "--force").Exit, Is.Zero);
        Assert.That(ListRecords(), Does.Contain("R2 Storm/Wind"));
    }

    [Test]
    public void A_forced_undo_of_an_import_keeps_a_later_edit()
    {
        Import("R1,Harbor,Wrong\n");
        Correct("R1", Element.Title, "Harbour");

        Site.Run("undo", "radio", "2", "--force");

        Assert.That(ListRecords(), Does.Contain("R1 Harbour/Sea"));
    }

    [Test]
    public void Change_sets_are_undone_one_after_the_other_and_an_undo_can_be_undone()
    {
        Import("R1,Second,\n");
        Import("R1,Third,\n");

        Site.Run("undo", "radio", "3");
        Assert.That(Site.Run("undo", "radio", "2").Exit, Is.Zero);
        Assert.That(ListRecords(), Is.EqualTo(FirstRecords));

        Site.Run("undo", "radio");
        Assert.That(ListRecords(), Does.Contain("R1 Second/"));
    }

    [Test]
    public void Undoing_twice_changes_nothing_the_second_time()
    {
        Import("R1,Wrong,\n");
        Site.Run("undo", "radio", "2");

        var again = Site.Run("undo", "radio", "2");

        Assert.That(again.Exit, Is.Zero);
        Assert.That(again.Output, Does.Contain("changed nothing"));
        Assert.That(ListRecords(), Is.EqualTo(FirstRecords));
    }

    [Test]
    public void A_replacement_of_more_records_than_one_page_holds_is_undone()
    {
        Import(LongText.Numbered(4500, number => $"N{number},Old,\n"));
        Import(LongText.Numbered(4500, number => $"N{number + 2000},New,\n"), "--replace");

        Site.Run("undo", "radio");

        Assert.That(Site.SearchOutcome("old"), Is.EqualTo("ok 4500"));
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 4503"));
    }

    [Test]
    public void An_import_that_changes_nothing_and_a_dry_run_are_no_change_sets()
    {
        Import(FirstRows, "--replace");
        Import("R1,Wrong,\n", "--dry-run");

        Assert.That(Site.Run("history", "radio").Output.TrimEnd().Split('\n'), Has.Length.EqualTo(1));
    }

    [Test]
    public void The_history_says_who_changed_what_from_which_file()
    {
        Correct("R1", Element.Title, "Harbour");
        Site.Run("undo", "radio");

        var lines = Site.Run("history", "radio").Output.ReplaceLineEndings("\n").Split('\n');

        Assert.That(lines[0], Does.Match(@"^3  \d{4}-.*Z  undo of 2, by .+@.+: 0 added, 1 changed, 0 deleted$"));
        Assert.That(lines[1], Does.EndWith("edit of R1, by ada: 0 added, 1 changed, 0 deleted (undone by 3)"));
        Assert.That(lines[2], Does.Match("import of input, by .+: 3 added, 0 changed, 0 deleted$"));
    }

    [Test]
    public void A_records_history_shows_its_differences_also_across_a_deletion()
    {
        Import("R1,Harbour,Sea\nR2,Storm,Wind\n", "--replace");
        Import("R3,Moor,Bog\n");

        Assert.That(
            Site.Run("history", "radio", "R1").FlatOutput,
            Does.Contain("changed - title: Harbor + title: Harbour 1 ")
        );
        Assert.That(
            Site.Run("history", "radio", "R3").FlatOutput,
            Does.Match("^3 .*added .*Bog.* 2 .*deleted .*Heath.* 1 .*added")
        );
        Assert.That(
            Site.Run("history", "radio", "--set", "2").FlatOutput,
            Does.Contain("R1: changed").And.Contain("R3: deleted")
        );
    }

    [TestCase("has no change set 7. Its latest is 1.", "undo", "radio", "7")]
    [TestCase("has no change set 7.", "history", "radio", "--set", "7")]
    [TestCase("has never had a record 'R9'", "history", "radio", "R9")]
    [TestCase("'R1'", "undo", "radio", "R1")]
    [TestCase("No deletions are held", "held", "radio", "--delete")]
    public void A_mistake_is_named_and_changes_nothing(string message, params string[] command)
    {
        var result = Site.Run(command);

        Assert.That(result.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(result.Error, Does.Contain(message));
        Assert.That(ListRecords(), Is.EqualTo(FirstRecords));
    }

    [Test]
    public void A_backup_holds_the_history_and_the_edits()
    {
        Correct("R1", Element.Title, "Harbour");
        Import("R1,Harbor,Quay\n", "--replace");
        Site.Run("backup", Site.PathOf("all.zip"));
        using var other = new Workspace();
        other.Run("restore", Site.PathOf("all.zip"), "--replace");

        other.Run("undo", "radio");
        other.Import("radio", Headings + FirstRows);

        Assert.That(other.FindValues("title"), Is.EquivalentTo(new[] { "Harbour", "Storm", "Moor" }));
    }
}
