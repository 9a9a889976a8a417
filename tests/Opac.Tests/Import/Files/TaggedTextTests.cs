namespace Opac.Tests.Import.Files;

/// <summary>Imports of text in which each line starts with the tag of its field, as in RIS.</summary>
internal sealed class TaggedTextTests : WorkspaceTest
{
    [TestCase("ID 1\nTI Harbour\n  lights\nKW Sea\nKW Ships\n\nID 2\nTI Fog\n")]
    [TestCase("ID: 1\r\nTI: Harbour lights\r\nKW: Sea\r\nKW: Ships\r\nID: 2\r\nTI: Fog")]
    [TestCase("ID  - 1\nTI  - Harbour lights\nKW  - Sea\nKW  - Ships\nER  - \nTI  - Fog\nID  - 2\nER  - \n")]
    [TestCase("ID  — 1\nTI  — Harbour lights\nKW  ‐ Sea\nKW  − Ships\nER  — \nTI  — Fog\nID  — 2\nER  — \n")]
    [TestCase("ID  – 1\nTI  – Harbour lights\nKW  – Sea\nKW  – Ships\nER  – \nTI  – Fog\nID  – 2\nER  – \n")]
    [TestCase("Export of today\n\nID- 1\rTI Harbour\r\r  lights\rKW Sea\rKW Ships\rID- 2\rTI Fog\r\rEnd of export")]
    public void Tagged_text_is_read_however_its_records_are_parted(string text)
    {
        Site.AddCatalogue("in", text, Workspace.Mapping("identifier=ID", "title=TI", "subject=KW"));

        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Harbour lights", "Fog" }));
        Assert.That(Site.FindValues("subject"), Is.EqualTo(new[] { "Sea|Ships", "" }));
    }

    [Test]
    public void Tagged_text_tells_what_it_does_not_read_and_spares_a_record_that_it_may_have_swallowed()
    {
        const string Text = "ID 1\nTI A\n\nID 2\nTI B\n\nID 3\nTI C\n\nID 4\nTI D\n";

        var guess = Site.Run("target", "add", "guess", Site.Write("a.txt", Text));

        Assert.That(guess.Error, Does.Contain("looks like tagged text").And.Contain("ID, TI"));

        Site.AddCatalogue("in", Text, Workspace.Mapping("identifier=ID", "title=TI"));
        var lastTwoRunTogether = Text.Replace("C\n\n", "C\nwrapped line\n");

        var import = Site.Import("in", lastTwoRunTogether, "--replace");

        Assert.That(import.Error, Does.Contain("start with wrapped").And.Contain("may be two records"));
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 4"));
    }
}
