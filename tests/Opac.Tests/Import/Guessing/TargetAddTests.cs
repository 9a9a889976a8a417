namespace Opac.Tests.Import.Guessing;

/// <summary>The command "target add", which guesses a target file from a spreadsheet.</summary>
internal sealed class TargetAddTests : WorkspaceTest
{
    [TestCase("Tape no,Programme Title,TX date,Keywords,Director,Remarks on the copy")]
    [TestCase("Signatur,Sendetitel,Sendedatum,Schlagwoerter,Regie,Zustand")]
    [TestCase("Cote,Titre,Date de diffusion,Mots-clés,Réalisateur,État")]
    public void A_spreadsheet_is_searchable_after_two_commands(string header)
    {
        var csv = $"""
            Holdings
            {header}
            T1,Harbour,21.07.1969,Fish; Boats,Ada Quill,scratched
            T2,Moor,1970,Sheep,Bo Reed,fine
            """;
        var file = Site.Write("a.csv", csv);
        Directory.Delete(Site.PathOf("config"), recursive: true);

        var guess = Site.Run("target", "add", "new", file);
        var import = Site.Run("import", "new", file);

        const string EveryColumn = "title:harbour date.issued:1969-07-21 subject:boats contributor:quill scratched";
        Assert.That(guess.Exit, Is.Zero, guess.Error);
        Assert.That(import.Exit, Is.Zero, import.Error);
        Assert.That(Site.FindIdentifiers(EveryColumn), Is.EqualTo(new[] { "T1" }));
        Assert.That(Site.FindValues("subject", "harbour"), Is.EqualTo(new[] { "Fish|Boats" }));
    }

    [Test]
    public void A_number_that_repeats_does_not_become_the_identifier()
    {
        GuessAndImport("Tape no,Title,Day,Month,Year\n7,Harbour,3,4,2005\n7,Moor,,4,2005");

        Assert.That(Site.FindValues("date", "source:7"), Is.EquivalentTo(new[] { "2005-04-03", "2005-04" }));
    }

    [Test]
    public void Headings_stay_text_in_the_target_file()
    {
        GuessAndImport("ID,Title,Date,Cost ${HOME} <&>,Count --->\n1,Harbour,1969,dear,3");

        Assert.That(Site.FindValues("description"), Is.EqualTo(new[] { "dear" }));
    }

    [TestCase("T1,Harbour,undated\nT2,Sport,1961\nT3,Weather,1962")]
    [TestCase("Title,1969,1970,Date\nNews,a,b,1960\nSport,c,d,1961\nMoor,e,f,1962")]
    [TestCase("Title,Date,Reel\nNews,1960,1\nNews,1960,2\nNews,1960,3")]
    public void A_guess_makes_one_record_of_each_row(string content)
    {
        var import = GuessAndImport(content);

        Assert.That(import.FlatOutput, Does.Contain("added 3"));
    }

    [TestCase("OLD", "exists already")]
    [TestCase("../escape", "The id cannot be")]
    public void A_taken_or_unsafe_id_is_refused(string id, string message)
    {
        Site.WriteTarget("old");

        var guess = Site.Run("target", "add", id, Site.Write("a.csv", "title\nA"));

        Assert.That(guess.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(guess.Error, Does.Contain(message));
    }

    private CommandResult GuessAndImport(string csv)
    {
        var file = Site.Write("a.csv", csv);
        Site.Run("target", "add", "new", file);
        return Site.Run("import", "new", file);
    }
}
