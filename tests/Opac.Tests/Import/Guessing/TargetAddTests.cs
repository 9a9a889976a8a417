namespace Opac.Tests.Import.Guessing;

internal sealed class TargetAddTests : WorkspaceTest
{
    [TestCase("Tape no,Programme Title,TX date,Keywords,Director,Remarks on the copy")]
    [TestCase("Signatur,Sendetitel,Sendedatum,Schlagwoerter,Regie,Zustand")]
    [TestCase("Cote,Titre,Date de diffusion,Mots-clés,Réalisateur,État")]
    public void A_spreadsheet_is_searchable_after_two_commands(string header)
    {
        var file = Site.Write("a.csv", $"Holdings\n{header}\nT1,Harbour,21.07.1969,Fish; Boats,Ada Quill,scratched\nT2,Moor,1970,Sheep,Bo Reed,fine");
        Directory.Delete(Site.PathOf("config"), recursive: true);

        Assert.That((Site.Run("target", "add", "new", file).Exit, Site.Run("import", "new", file).Exit), Is.EqualTo((0, 0)));
        Assert.That(Site.Find("title:harbour date.issued:1969-07-21 subject:boats contributor:quill scratched"), Is.EqualTo(new[] { "T1" }));
        Assert.That(Site.Values("subject", "harbour"), Is.EqualTo(new[] { "Fish|Boats" }));
    }

    [Test]
    public void A_number_that_repeats_does_not_become_the_identifier()
    {
        var file = Site.Write("a.csv", "Tape no,Title,Day,Month,Year\n7,Harbour,3,4,2005\n7,Moor,,4,2005");
        Site.Run("target", "add", "new", file);
        Site.Run("import", "new", file);

        Assert.That(Site.Values("date", "source:7"), Is.EquivalentTo(new[] { "2005-04-03", "2005-04" }));
    }

    [Test]
    public void Headings_stay_text_in_the_target_file()
    {
        var file = Site.Write("a.csv", "ID,Title,Date,Cost ${HOME} <&>,Count --->\n1,Harbour,1969,dear,3");
        Site.Run("target", "add", "new", file);
        Site.Run("import", "new", file);

        Assert.That(Site.Values("description"), Is.EqualTo(new[] { "dear" }));
    }

    [TestCase("T1,Harbour,undated\nT2,Sport,1961\nT3,Weather,1962")]
    [TestCase("Title,1969,1970,Date\nNews,a,b,1960\nSport,c,d,1961\nMoor,e,f,1962")]
    [TestCase("Title,Date,Reel\nNews,1960,1\nNews,1960,2\nNews,1960,3")]
    public void A_guess_makes_one_record_of_each_row(string content)
    {
        var file = Site.Write("a.csv", content);
        Site.Run("target", "add", "new", file);

        Assert.That(Site.Run("import", "new", file).Flat, Does.Contain("added 3"));
    }

    [TestCase("OLD", "exists already")]
    [TestCase("../escape", "The id cannot be")]
    public void A_taken_or_unsafe_id_is_refused(string id, string message) =>
        Assert.That(Site.Target("old").Run("target", "add", id, Site.Write("a.csv", "title\nA")), Has.Property("Exit").EqualTo(2).And.Property("Error").Contains(message));
}
