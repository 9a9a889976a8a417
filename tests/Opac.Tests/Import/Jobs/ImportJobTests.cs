namespace Opac.Tests.Import.Jobs;

/// <summary>What an import changes and reports, in a catalogue that holds two records already.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class ImportJobTests(StoreKind store) : WorkspaceTest(store)
{
    private const string Header = "id,title,subjects,date\n";
    private const int MaxValueBytes = 1 << 20;

    [SetUp]
    public void AddCatalogue()
    {
        const string Subjects = "<field to='subject' from='subjects' split=';'/>";
        var mapping = Workspace.Mapping("identifier=id", "title=title", Subjects, "date=date");
        Site.AddCatalogue("c", Header + "1,Harbour,Fish;Boats,1969\n2,Moor,,1970", mapping);
    }

    [Test]
    public void The_same_file_changes_nothing_and_a_dropped_subject_is_gone()
    {
        var sameAgain = Site.Import("c", Header + "1,Harbour,Fish;Boats,1969");
        var withoutBoats = Site.Import("c", Header + "1,Harbour,Fish,1969");

        Assert.That(sameAgain.FlatOutput, Does.Contain("added 0 changed 0 unchanged 1 deleted 0 rejected 0"));
        Assert.That(withoutBoats.FlatOutput, Does.Contain("added 0 changed 1 unchanged 0 deleted 0 rejected 0"));
        Assert.That(Site.FindValues("subject", "harbour"), Is.EqualTo(new[] { "Fish" }));
        Assert.That(Site.FindIdentifiers("boats"), Is.Empty);
    }

    [Test]
    public void Identifiers_are_text()
    {
        Site.Import("c", Header + "0071,Tape\n71,Tape\na,Tape\nA,Tape");

        Assert.That(Site.FindIdentifiers("tape"), Is.EquivalentTo(new[] { "0071", "71", "a", "A" }));
    }

    [Test]
    public void Replace_deletes_what_none_of_the_files_holds()
    {
        var firstFile = Site.Write("a.csv", Header + "2,Moor,,1970");
        var secondFile = Site.Write("b.csv", Header + "3,Dune,,");

        var import = Site.Run("import", "c", firstFile, secondFile, "--replace");

        Assert.That(import.FlatOutput, Does.Contain("added 1 changed 0 unchanged 1 deleted 1"));
        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(new[] { "2", "3" }));
    }

    [Test]
    public void Replace_deletes_nothing_when_a_row_was_rejected()
    {
        var import = Site.Import("c", Header + ",Harbour,,\n3,Dune,,", "--replace");

        Assert.That(import.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(import.Error, Does.Contain("row 2: rejected: its identifier ('id') is empty"));
        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(new[] { "1", "2", "3" }));
    }

    [Test]
    public void A_dry_run_reports_and_changes_nothing()
    {
        var import = Site.Import("c", Header + "1,Quay,,\n3,Dune,,", "--replace", "--dry-run");

        Assert.That(import.FlatOutput, Does.Contain("added 1 changed 1 unchanged 0 deleted 1"));
        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Harbour", "Moor" }));
    }

    [Test]
    public void Of_two_rows_with_one_identifier_the_later_counts_and_stays()
    {
        const string Csv = Header + "1,Quay,,\n1,Pier,,\n3,Dune,,1969\n3,Dunes,,";

        var first = Site.Import("c", Csv);
        var second = Site.Import("c", Csv);

        Assert.That(first.Error, Does.Contain("row 3: warning: it has the identifier '1' of"));
        Assert.That(first.Error, Does.Contain("row 2, and replaces"));
        Assert.That(first.FlatOutput, Does.Contain("added 1 changed 1 unchanged 0").And.Contain("date 2 type"));
        Assert.That(second.FlatOutput, Does.Contain("added 0 changed 0 unchanged 2"));
        Assert.That(Site.FindValues("title"), Is.EquivalentTo(new[] { "Pier", "Moor", "Dunes" }));
    }

    [Test]
    public void A_missing_title_and_an_unreadable_date_are_warnings_and_are_counted()
    {
        var import = Site.Import("c", Header + "3,,,1969\n4,Dune,,some day");

        const string MissingCounts =
            "title 1 creator 2 publisher 2 contributor 2 date 1 type 2 format 2 identifier 0 language 2 rights 2";
        Assert.That(import.Exit, Is.Zero);
        Assert.That(import.Error, Does.Contain("row 2: warning: it has no title"));
        Assert.That(import.Error, Does.Contain("row 3: warning: 'some day' cannot be read as a date"));
        Assert.That(import.FlatOutput, Does.EndWith(MissingCounts));
        Assert.That(Site.FindValues("date", "dune NOT date:*"), Is.EqualTo(new[] { "some day" }));
    }

    [TestCase("", "03/04/2005")]
    [TestCase("4,x,,22/04/2005", "2005-04-03")]
    [TestCase("4,x,,04/22/2005", "2005-03-04")]
    [TestCase("4,x,,04/22/2005\n5,x,,22/04/2005", "03/04/2005")]
    public void Day_and_month_are_settled_by_other_rows_or_never(string laterRows, string date)
    {
        const string AmbiguousDate = "03/04/2005";

        var import = Site.Import("c", Header + $"3,Dune,,{AmbiguousDate}\n" + laterRows);

        Assert.That(Site.FindValues("date", "dune"), Is.EqualTo(new[] { date }));
        if (date == AmbiguousDate)
        {
            Assert.That(import.Error, Does.Contain("row 2: warning").And.Contain("format="));
        }
        else
        {
            Assert.That(import.Error, Is.Empty);
        }
    }

    [Test]
    public void A_value_past_the_limit_rejects_its_row()
    {
        // The limit counts bytes of UTF-8, and 'é' takes two.
        var pastLimit = new string('é', (MaxValueBytes / 2) + 1);
        var atLimit = new string('a', MaxValueBytes);

        var import = Site.Import("c", Header + $"3,{pastLimit},,\n4,{atLimit},,");

        Assert.That(import.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(
            import.Error,
            Does.Contain("row 2: rejected: the value for title ('title') is larger than the limit of 1 MB")
        );
        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(new[] { "1", "2", "4" }));
    }

    [Test]
    public void Rows_that_a_stray_quote_swallows_are_reported_and_keep_their_records()
    {
        const string Rows = """
            3,"Heroes,,1977
            1,Harbour,Fish,1969
            4,Single 12",,1980
            """;

        var import = Site.Import("c", Header + Rows, "--replace");

        Assert.That(import.Error, Does.Contain("row 2: warning: a quoted cell runs to line 4"));
        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(new[] { "1", "3" }));
    }

    [Test]
    public void A_row_taken_for_a_title_keeps_its_record()
    {
        Site.WriteTarget("c", "<file header='false'/>" + Workspace.Mapping("identifier=1", "title=2"));

        var import = Site.Import("c", "1,,,\n2,b,c,d\n3,b,c,d", "--replace");

        Assert.That(import.Error, Does.Contain("row 1: warning: '1' is taken for a title"));
        Assert.That(Site.FindIdentifiers("*"), Is.EquivalentTo(new[] { "1", "2", "3" }));
    }

    [Test]
    public void A_season_that_may_be_two_years_gets_a_warning()
    {
        var import = Site.Import("c", Header + "3,Dune,,2020-21\n4,Dune,,1976-22");

        const string Warning =
            "row 2: warning: '2020-21' is read as a season, as EDTF has it. For two years, write 2020/2021.";
        Assert.That(import.Error.Trim(), Does.EndWith(Warning));
    }

    [TestCase(
        "id,name,subjects,date\n3,Dune,,",
        "lacks the mapped column 'title'. Its headings are: id, name, subjects, date"
    )]
    [TestCase("", "is empty")]
    [TestCase("\0\0\0\u0001\u0002 binary", "binary data")]
    [TestCase("%PDF-1.7", "a PDF document")]
    [TestCase(null, "There is no file")]
    public void One_bad_file_stops_the_whole_import(string content, string message)
    {
        var goodFile = Site.Write("good.csv", Header + "3,Dune,,");
        var badFile = content is null ? Site.PathOf("bad.csv") : Site.Write("bad.csv", content);

        var import = Site.Run("import", "c", goodFile, badFile, "--replace");

        Assert.That(import.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(import.Error, Does.Contain(message).And.Contain("bad.csv"));
        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(new[] { "1", "2" }));
    }
}
