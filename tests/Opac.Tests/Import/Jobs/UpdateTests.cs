using Opac.Aggregation.Records;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;

namespace Opac.Tests.Import.Jobs;

/// <summary>Imports with <c>--update</c>, which change only the elements that a file has.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class UpdateTests(StoreKind store) : WorkspaceTest(store)
{
    private const string Whole = """
        id,link,name,kind,director,writer,topics,places,year,month
        1,urn:a,Harbuor,News,Ada,Ben,Fish,Kiel,1969,7
        2,urn:b,Moor,Play,Cy,Dee,Peat,Cork,1970,8

        """;

    private static readonly string Mapping = Workspace.Mapping(
        "identifier=id",
        "identifier=link",
        "title=name",
        "<field to='type' from='kind' default='Other'/>",
        "<field to='publisher' value='Radio'/>",
        "<field to='creator' from='director' role='Director'/>",
        "<field to='creator' from='writer' role='Writer'/>",
        "subject=topics",
        "subject=places",
        "<field to='date' join='-'><part from='year'/><part from='month'/></field>"
    );

    [SetUp]
    public void AddCatalogue() => Site.AddCatalogue("c", Whole, Mapping);

    [TestCase("id,name\n1,Harbour")]
    [TestCase("<all><item><id>1</id><name>Harbour</name></item></all>")]
    [TestCase("id: 1\nname: Harbour\n")]
    public void Only_the_given_element_changes(string file)
    {
        Site.WriteTarget("c", Mapping.Replace("Radio", "Television"));

        var update = Site.Import("c", file, "--update");

        Assert.That(update.Error, Is.Empty);
        Assert.That(update.FlatOutput, Does.Contain("added 0 changed 1 unchanged 0 deleted 0"));
        Assert.That(Site.FindValues("type", "harbour"), Is.EqualTo(new[] { "News" }));
        Assert.That(Site.FindValues("publisher", "harbour"), Is.EqualTo(new[] { "Radio" }));
        Assert.That(Site.FindValues("identifier", "harbour"), Is.EqualTo(new[] { "1|urn:a" }));
    }

    [Test]
    public void An_empty_cell_empties_its_element()
    {
        Site.Import("c", "id,name\n1,", "--update");

        Assert.That(Site.FindValues("title", "fish"), Is.EqualTo(new[] { "" }));
    }

    [Test]
    public void Values_with_another_role_stay_in_their_order()
    {
        Site.Import("c", "id,director\n1,Eve", "--update");

        var wholeAgain = Site.Import("c", Whole.Replace("Ada", "Eve"));

        Assert.That(wholeAgain.FlatOutput, Does.Contain("changed 0 unchanged 2"));
    }

    [TestCase("id,topics\n1,Boats", "all values of subject, also those from the column 'places'")]
    [TestCase("id,year\n1,1971", "lacks the column 'month'")]
    [TestCase("name,kind\nQuay,Play", "by its identifier, but")]
    [TestCase("id,nmae\n1,Quay", "updates nothing")]
    public void A_file_that_cannot_update_safely_is_refused(string file, string cause)
    {
        var update = Site.Import("c", file, "--update");

        Assert.That(update.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(update.Error, Does.Contain(cause));
    }

    [Test]
    public void A_record_that_replaces_the_values_of_other_tags_says_which_go()
    {
        var update = Site.Import("c", "id: 1\ntopics: Boats\n", "--update");

        Assert.That(update.Error, Does.Contain("such as 'places'. These go: 'Fish', 'Kiel'"));
    }

    [Test]
    public void An_unknown_identifier_is_rejected_and_an_unmapped_column_is_named()
    {
        var update = Site.Import("c", "id,name,knid\n9,Dune,Play\n2,Fen,Play", "--update");

        Assert.That(update.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(update.Error, Does.Contain("row 2: rejected: the catalogue has no record '9'"));
        Assert.That(update.Error, Does.Contain("does not read its column 'knid'"));
        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Harbuor", "Fen" }));
    }

    [Test]
    public void Files_with_different_columns_add_up()
    {
        var titles = Site.Write("a.csv", "id,name\n1,Harbour");
        var kinds = Site.Write("b.csv", "id,kind\n1,Talk");

        var update = Site.Run("import", "c", titles, kinds, "--update");

        Assert.That(update.FlatOutput, Does.Contain("changed 1 unchanged 0"));
        Assert.That(Site.FindValues("type", "harbour"), Is.EqualTo(new[] { "Talk" }));
    }

    [Test]
    public void A_long_update_that_is_cut_spoils_no_value()
    {
        var rows = string.Concat(Enumerable.Repeat("1,Harbour\n", 30));

        var update = Site.Import("c", $"id,name\n{rows}2,Mo", "--update");

        Assert.That(update.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(Site.FindValues("title"), Is.EquivalentTo(new[] { "Harbour", "Moor" }));
    }

    [Test]
    public void Updating_and_replacing_exclude_each_other()
    {
        var update = Site.Import("c", "id,name\n1,Quay", "--update", "--replace");

        Assert.That(update.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(update.Error, Does.Contain("exclude each other"));
    }

    [Test]
    public void A_plain_import_that_lacks_columns_points_to_updating()
    {
        Site.AddCatalogue("headings", "identifier,title,date\n1,Harbuor,1969");

        Assert.That(Site.Import("c", "id,name\n1,Quay").Error, Does.Contain("--update"));
        Assert.That(Site.Import("headings", "identifier,title\n1,Quay").Output, Does.Contain("column 'date'. To"));
    }

    [Test]
    public void The_sample_and_the_outdated_records_stay()
    {
        Site.WriteTarget("c", Mapping.Replace("Radio", "Television"));

        Site.Import("c", "id,name\n1,Quay", "--update");

        using var installation = Site.Open();
        var catalogue = (LocalCatalogue)installation.Archives[0].Target;
        Assert.That(catalogue.Storage.ReadLog(log => log.Sample), Does.Contain("Harbuor"));
        Assert.That(new CatalogueHistory(catalogue).CountOutdatedRecords(), Is.EqualTo(2));
    }

    [Test]
    public async Task An_edit_stands_and_the_report_counts_conflicts_and_withdrawn_records()
    {
        await EditAsync(editor => RetitleAsync(editor, "1", "Haven"));
        await EditAsync(editor => editor.WithdrawAsync("2", editor.Find("2").Version, CancellationToken.None));

        var update = Site.Import("c", "id,name\n1,Quay\n2,Fen", "--update");

        Assert.That(update.Output, Does.Contain("1 record has a conflict with an edit"));
        Assert.That(update.Output, Does.Contain("1 record is left out"));
        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Haven" }));
        Assert.That(Site.Import("c", Whole).Output, Does.Contain("1 record is left out"));
    }

    [Test]
    public async Task A_hand_made_record_is_corrected_itself_and_stays_hand_made()
    {
        Field[] values = [new(Element.Title, "Dnue"), new(Element.FromName("type"), "Talk")];
        await EditAsync(editor => editor.AddAsync("9", values, CancellationToken.None));

        var update = Site.Import("c", "id,name\n9,Dunes\n9,Dune", "--update");
        Site.Import("c", Whole, "--replace");

        Assert.That(update.FlatOutput, Does.Contain("changed 1 unchanged 0"));
        Assert.That(update.Output, Does.Not.Contain("conflict"));
        Assert.That(Site.FindValues("title", "talk"), Is.EqualTo(new[] { "Dune" }));
    }

    private static Task<EditResult> RetitleAsync(RecordEditor editor, string identifier, string title)
    {
        var record = editor.Find(identifier);
        var otherValues = record.Layers.Fields.Where(value => value.Element != Element.Title);
        Field[] values = [.. otherValues, new(Element.Title, title)];
        return editor.SaveAsync(identifier, record.Version, values, CancellationToken.None);
    }

    private async Task EditAsync(Func<RecordEditor, Task> edit)
    {
        using var installation = Site.Open();
        await edit(new RecordEditor((LocalCatalogue)installation.Archives[0].Target, ElementSet.Standard, "cat"));
    }
}
