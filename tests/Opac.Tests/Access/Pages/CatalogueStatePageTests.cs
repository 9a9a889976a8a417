namespace Opac.Tests.Access.Pages;

/// <summary>The pages say which catalogues are not whole, and the console deals with their stores.</summary>
internal sealed class CatalogueStatePageTests : OwnServerTest
{
    private const string Records = "identifier,title\n1,Harbour";
    private const string Restricted = "<name>Vault</name><access groups='staff'/>";

    private static readonly string[] Addresses =
    [
        "/archives",
        "/archives/radio",
        "/browse",
        "/browse?list=year",
        "/search?q=harbour",
        "/sru/radio?operation=scan&version=1.2&scanClause=title%3Dh",
        "/sru/radio?operation=searchRetrieve&version=1.2&query=harbour",
    ];

    [TestCaseSource(nameof(Addresses))]
    public async Task An_unfilled_catalogue_says_so(string address)
    {
        Site.WriteTarget("radio");

        var visitor = await NewVisitor().GoAsync(address);

        Assert.That(visitor.Body, Does.Contain("No records have been put into it yet."));
    }

    [TestCaseSource(nameof(Addresses))]
    public async Task A_half_harvested_catalogue_says_so(string address)
    {
        using var repository = new BrokenRepository();
        Site.WriteTarget("radio", repository.HarvestElement).Run("harvest", "radio");

        var visitor = await NewVisitor().GoAsync(address);

        Assert.That(visitor.Body, Does.Contain("Its first harvest has not reached its end"));
    }

    [Test]
    public async Task The_console_gives_up_a_lost_store()
    {
        Site.AddCatalogue("radio", Records).LoseCatalogue("radio");
        var boss = await OpenConsoleAsync();
        Assert.That(boss.Page.Text("span.state"), Is.EqualTo("Lost"));

        await boss.PressAsync("Give it up radio");
        Assert.That(boss.Page.Text("span.state"), Is.EqualTo("Lost"));

        await boss.PressAsync("Give it up radio", "sure=1");
        Assert.That(boss.Page.Text("span.state"), Is.EqualTo("Not filled yet"));
    }

    [TestCase("Adopt its records radio", "Answering")]
    [TestCase("Delete its records for good radio", "Not filled yet")]
    public async Task The_console_settles_an_earlier_store(string button, string state)
    {
        Site.AddCatalogue("radio", Records, Restricted).WriteTarget("radio");
        var boss = await OpenConsoleAsync();

        await boss.PressAsync(button, "sure=1");

        Assert.That(boss.Page.Text("span.state"), Is.EqualTo(state));
    }

    [Test]
    public async Task The_console_deletes_a_store_without_a_target_file()
    {
        Site.AddCatalogue("radio", Records).DeleteTargetFile("radio");
        var boss = await OpenConsoleAsync();

        await boss.PressAsync("Delete its records for good radio", "sure=1");

        Assert.That(Site.Run("check").Error, Is.Empty);
    }

    [Test]
    public async Task An_edit_in_the_console_may_rename_an_archive_and_open_it_at_once()
    {
        Site.AddCatalogue("radio", Records, Restricted);
        var boss = await OpenConsoleAsync();
        await boss.GoAsync("/admin/files/edit?name=Searchengines/radio.xml");

        await boss.PressAsync("Save", "text=<target id='radio' type='catalogue'><name>Showcase</name></target>");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 1"));
    }

    private async Task<Visitor> OpenConsoleAsync()
    {
        var boss = await NewUserAsync("boss", "admin");
        return await boss.GoAsync("/admin");
    }
}
