namespace Opac.Tests.Access.Pages;

/// <summary>The best match on the pages, with an archive that is searched live.</summary>
internal sealed class LiveMatchPageTests : OwnServerTest
{
    private FakeSite remote;

    [SetUp]
    public void Fill()
    {
        remote = FakeSite.Searching([
            Sample.Record("W1", "title=Tide table", "subject=Sea"),
            Sample.Record("W2", "title=Tide song", "subject=Music"),
        ]);
        var mapping = FakeSite.Mapping("identifier", "title", "subject");
        var definition = "<language>ger</language>" + remote.RequestElement + FakeSite.ResultsElement + mapping;
        Site.WriteTarget("web", definition, "web");
    }

    [TearDown]
    public void StopRemote() => remote.Dispose();

    [Test]
    public async Task An_excluded_value_does_not_make_the_archive_list_every_record()
    {
        var page = await Server.Http.GetPageAsync("/search?q=tide&not.subject=Sea");

        Assert.That(page.Text(".records h3"), Is.EqualTo("Tide song"));
        Assert.That(remote.Requests, Has.None.Contains("q=&"));
    }

    [Test]
    public async Task A_heading_alone_does_not_make_the_archive_list_every_record()
    {
        var page = await Server.Http.GetPageAsync("/search?f.subject=Sea");

        Assert.That(page.Text(".records h3"), Is.EqualTo("Tide table"));
        Assert.That(remote.Requests, Has.None.Contains("q=&"));
    }

    [Test]
    public async Task Forms_that_could_not_be_asked_are_noted_without_a_warning()
    {
        var page = await Server.Http.GetPageAsync("/search?q=table");

        Assert.That(page.Text(".summary h2"), Is.EqualTo("1 hit"));
        Assert.That(page.Text(".overview .fewer-forms summary"), Is.EqualTo("Not asked for every word form"));
    }
}
