using Opac.Aggregation.Records;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;

namespace Opac.Tests.Targets.Catalogue.History;

/// <summary>Cataloguers' edits, and how they stand up to later imports.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class RecordEditorTests(StoreKind store) : HistoryTest(store)
{
    [Test]
    public void A_correction_stands_while_the_other_elements_follow_the_source()
    {
        Correct("R1", Element.Title, "Harbour");

        var same = Import(FirstRows, "--replace");
        Import("R1,Harbor,Quay\n");

        Assert.That(same.FlatOutput, Does.Contain("changed 0 unchanged 3"));
        Assert.That(ListRecords(), Does.Contain("R1 Harbour/Quay"));
        Assert.That(ListConflicts(), Is.Empty);
    }

    [Test]
    public void An_emptied_element_stays_empty()
    {
        Correct("R1", Element.Subject);

        Import(FirstRows);

        Assert.That(ListRecords(), Does.Contain("R1 Harbor/"));
    }

    [Test]
    public void A_source_that_changes_the_same_element_makes_a_conflict_unless_it_agrees()
    {
        Correct("R1", Element.Title, "Harbour");

        Import("R1,Harbour,Sea\n");
        Assert.That(ListConflicts(), Is.Empty);

        Import("R1,Port,Sea\n");
        Assert.That(ListConflicts(), Is.EqualTo(new[] { "R1 title: Harbor, Harbour, Port" }));
        Assert.That(ListRecords(), Does.Contain("R1 Harbour/Sea"));
    }

    [Test]
    public void A_conflict_is_settled_for_the_edit_until_the_source_changes_again()
    {
        Correct("R1", Element.Title, "Harbour");
        Import("R1,Port,Sea\n");

        Edit(editor => editor.KeepEditAsync("R1", editor.Find("R1").Version, Element.Title, CancellationToken.None));
        Assert.That(ListConflicts(), Is.Empty);

        Import("R1,Haven,Sea\n");
        Assert.That(ListConflicts(), Is.EqualTo(new[] { "R1 title: Port, Harbour, Haven" }));
    }

    [Test]
    public void A_conflict_is_settled_for_the_source_which_the_element_then_follows()
    {
        Correct("R1", Element.Title, "Harbour");
        Import("R1,Port,Sea\n");

        Edit(editor => editor.TakeSourceAsync("R1", editor.Find("R1").Version, Element.Title, CancellationToken.None));
        Import("R1,Haven,Sea\n");

        Assert.That(ListRecords(), Does.Contain("R1 Haven/Sea"));
    }

    [Test]
    public void A_hand_made_record_survives_a_replacement_and_a_withdrawn_one_stays_away()
    {
        Add("H1", "Dune");
        Withdraw("R2");

        Import("R1,Harbor,Sea\nR2,Gale,Wind\n", "--replace");
        Assert.That(ListRecords(), Is.EqualTo(new[] { "H1 Dune/", "R1 Harbor/Sea" }));

        Edit(editor => editor.ReinstateAsync("R2", editor.Find("R2").Version, CancellationToken.None));
        Assert.That(ListRecords(), Does.Contain("R2 Gale/Wind"));
    }

    [Test]
    public void An_edit_holds_again_when_its_record_returns()
    {
        Correct("R1", Element.Title, "Harbour");

        Import("R2,Storm,Wind\n", "--replace");
        Assert.That(ListRecords(), Is.EqualTo(new[] { "R2 Storm/Wind" }));

        Import(FirstRows);
        Assert.That(ListRecords(), Does.Contain("R1 Harbour/Sea"));
    }

    [Test]
    public void An_earlier_version_is_restored_also_of_a_deleted_record()
    {
        Import("R2,Storm,Wind\n", "--replace");
        var first = WithCatalogue(catalogue => new CatalogueHistory(catalogue).ListVersions("R1", count: 9)[^1]);

        Edit(editor => editor.RestoreAsync("R1", editor.Find("R1").Version, first.Number, CancellationToken.None));

        Assert.That(ListRecords(), Does.Contain("R1 Harbor/Sea"));
    }

    [Test]
    public void An_edit_of_a_version_that_is_not_the_latest_is_refused_with_the_latest()
    {
        var opened = WithCatalogue(catalogue => new RecordEditor(catalogue, ElementSet.Standard, "bo").Find("R1"));
        Correct("R1", Element.Title, "Harbour");

        var exception = Assert.Throws<RecordChangedException>(() =>
            Edit(editor =>
                editor.SaveAsync("R1", opened.Version, [new Field(Element.Title, "Port")], CancellationToken.None)
            )
        );

        Assert.That(exception.Present.Layers.Record.Title, Is.EqualTo("Harbour"));
        Assert.That(ListRecords(), Does.Contain("R1 Harbour/Sea"));
    }

    [Test]
    public void Saving_what_a_record_has_is_no_change_set_even_with_an_unreadable_date()
    {
        Site.Import("radio", "identifier,title,date\nR4,Dune,whenever\n");

        Assert.That(Correct("R4", Element.Title, " Dune ").ChangeSet, Is.Null);
    }

    [TestCase("date", "21 July 1969", "1969-07-21")]
    [TestCase("language", "German", "ger")]
    [TestCase("description", "A\0B\r\nC", "A B\nC")]
    public void Values_are_written_as_an_import_writes_them(string element, string typed, string stored)
    {
        Correct("R1", Element.FromName(element), typed);

        Assert.That(Site.FindValues(element, "harbor"), Is.EqualTo(new[] { stored }));
    }

    [TestCase("date", "whenever", "cannot be read as a date")]
    [TestCase("date", "03/04/1969", "the day or the month first")]
    [TestCase("language", "Gibberish", "no known language")]
    [TestCase("colour", "Red", "no element 'colour'")]
    public void A_value_that_cannot_be_stored_is_named(string element, string typed, string message)
    {
        var exception = Assert.Throws<InvalidValueException>(() => Correct("R1", Element.FromName(element), typed));

        Assert.That(exception.Message, Does.Contain(message));
        Assert.That(exception.Element.Name, Is.EqualTo(element));
    }

    [Test]
    public void A_new_record_needs_a_free_identifier_and_a_value()
    {
        Withdraw("R2");

        Assert.That(() => Add("R1", "Dune"), Throws.Exception.Message.Contains("already"));
        Assert.That(() => Add("R2", "Dune"), Throws.Exception.Message.Contains("withdrawn"));
        Assert.That(() => Add("H1", " "), Throws.Exception.Message.Contains("needs a value"));
        Assert.That(Add("", "Dune").Record.Identifier, Has.Length.EqualTo(12));
    }

    [Test]
    public void An_edit_gives_up_while_an_import_writes()
    {
        using var installation = Site.Open();
        var catalogue = (LocalCatalogue)installation.Archives[0].Target;
        var editor = new RecordEditor(catalogue, ElementSet.Standard, "ada")
        {
            MaxWait = TimeSpan.FromMilliseconds(100),
        };
        using var import = catalogue.BeginUpdate(() => { }, CancellationToken.None);

        Assert.ThrowsAsync<CatalogueBusyException>(() =>
            editor.WithdrawAsync("R1", editor.Find("R1").Version, CancellationToken.None)
        );
    }

    [Test]
    public async Task An_edit_does_not_wait_for_a_harvest_that_waits_for_the_network_and_survives_it()
    {
        var isAsked = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var mayAnswer = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var repository = new FakeRepository { Records = [FakeRepository.Record("R1", "Harbor", "Quay")] };
        repository.BeforeList = WaitForEditAsync;
        Site.WriteTarget("radio", repository.HarvestElement);
        var harvest = Task.Run(() => Site.Run("harvest", "radio"));
        await isAsked.Task;

        Correct("R1", Element.Title, "Harbour");
        mayAnswer.SetResult();

        Assert.That((await harvest).Exit, Is.Zero);
        Assert.That(ListRecords(), Does.Contain("R1 Harbour/Quay"));

        Task WaitForEditAsync()
        {
            isAsked.SetResult();
            return mayAnswer.Task;
        }
    }

    /// <summary>
    /// Describes each conflict by the source's original value, the edited one, and the source's latest.
    /// </summary>
    private List<string> ListConflicts()
    {
        var descriptions = new List<string>();
        foreach (
            var record in WithCatalogue(catalogue => new CatalogueHistory(catalogue).ListConflicts(offset: 0, count: 9))
        )
        {
            foreach (var (element, original, edited, source) in record.Layers.FindConflicts())
            {
                descriptions.Add(
                    $"{record.Identifier} {element}: {original[0].Text}, {edited[0].Text}, {source[0].Text}"
                );
            }
        }

        return descriptions;
    }
}
