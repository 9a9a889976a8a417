using Microsoft.Playwright;

namespace Opac.Tests.Access.Pages;

internal sealed class ConsoleJourneyTests : VisitedTest
{
    [Test]
    public async Task An_administrator_imports_a_workbook_finds_a_programme_and_breaks_nothing([Values] bool scripts)
    {
        var workbook = Needs.Data("catalogues/de-tagesschau.xlsx");
        var page = await SignedInAsync(scripts);
        await page.Link("Console").FollowAsync();
        await page.Link("Import").FollowAsync();
        await page.Control("Id of a new catalogue").FillAsync("tagesschau");
        await page.Control("File").SetInputFilesAsync(workbook);
        await page.Button("Upload").FollowAsync();

        await page.Control("Name of the archive").FillAsync("Die Tagesschau");
        await page.Control("Element for article").SelectOptionAsync("subject");
        await page.Button("Start the import").FollowAsync();
        while (!scripts && await page.Locator("progress").CountAsync() > 0)
        {
            await page.Link("Refresh").FollowAsync();
        }

        await page.Link("Search this archive").WaitForAsync(new() { Timeout = 120_000 });
        await page.GotoAsync("/search?q=subject:Hochwasser");
        var hits = await page.Locator(".summary h2:visible").InnerTextAsync();
        Assert.That(hits, Does.Match(@"^[\d,]+ hits$"));

        await page.Link("Console").FollowAsync();
        await page.Link("Die Tagesschau").FollowAsync();
        var text = page.Control("The file's text");
        await text.FillAsync((await text.InputValueAsync()).Replace("language>", "langauge>"));
        await page.Button("Save").FollowAsync();
        Assert.That(await page.Locator(".errors li").InnerTextAsync(), Does.StartWith("Searchengines/tagesschau.xml, line 3 unknown element <langauge>"));
        Assert.That(await page.Locator(".gutter .bad").InnerTextAsync(), Is.EqualTo("3"));

        await page.GotoAsync("/search?q=subject:Hochwasser");
        Assert.That(await page.Locator(".summary h2:visible").InnerTextAsync(), Is.EqualTo(hits));
        await page.CloseAsync();
    }

    [Test]
    public async Task The_pages_of_accounts_and_the_console_meet_wcag_and_fit_a_phone()
    {
        Site.Catalogue("radio", "identifier,title\nR1,Moon landing").Target("wreck", "<file path='gone.csv'/><access groups='staff'/>");
        Site.Write("config/Metasearch.xml", "<metasearch><accounts registration='open'/><mail host='127.0.0.1' from='a@example.org' siteUrl='https://example.org'/></metasearch>");
        var (page, faults) = (await SignedInAsync(scripts: true), new List<string>());
        async Task CheckAsync() => faults.AddRange((await page.FaultsAsync()).Select(fault => $"{page.Url}: {fault}"));
        async Task PressAsync(string button)
        {
            await page.Button(button).FollowAsync();
            await CheckAsync();
        }

        await page.GotoAsync("/search?q=moon");
        await page.Control("Tick Moon landing").CheckAsync();
        await PressAsync("Save ticked (1)");
        await page.Control("Name of the list").FillAsync("Moons");
        await PressAsync("Save");

        await page.GotoAsync("/account/alerts/new?q=moon+OR+harbour");
        await PressAsync("Preview");
        await page.Control("Title").FillAsync("(");
        await PressAsync("Save");
        await page.Control("Title").FillAsync("");
        await PressAsync("Save");

        await page.GotoAsync("/admin/imports");
        await page.Control("File").SetInputFilesAsync(Site.Write("tv.csv", "No,Title,Date\n1,Harbour,soon"));
        await PressAsync("Upload");
        await page.Button("Start the import").FollowAsync();
        await page.Link("Search this archive").WaitForAsync();
        await CheckAsync();

        await page.GotoAsync("/admin/files/edit?name=Searchengines/tv.xml");
        await PressAsync("Try it");
        await page.Control("The file's text").FillAsync("<target>");
        await PressAsync("Save");

        foreach (var (index, path) in "admin admin/imports admin/files admin/users admin/users/1 admin/queries admin/actions".Split(' ')
            .Concat("account account/lists account/history account/sign-in account/register account/reset account/confirm account/inbox account/alerts alerts/unsubscribe".Split(' '))
            .Index())
        {
            await page.GotoAsync($"/{path}?ui={(index % 2 == 0 ? "de" : "fr")}");
            await CheckAsync();
        }

        await page.CloseAsync();
        Assert.That(faults, Is.Empty);
    }

    [TestCase("/admin/imports", 4L << 30, "The file is larger than the limit of 4 GB.")]
    [TestCase("/thesaurus/vocabularies", 100 << 20, "The request is larger than the limit of 100 MB.")]
    public async Task The_browser_refuses_a_file_that_is_too_large(string address, long limit, string refusal)
    {
        var page = await SignedInAsync(scripts: true);
        await page.GotoAsync(address);
        async Task<string> ChooseAsync(long bytes)
        {
            // Sparse, so it takes no room.
            using (var file = File.Create(Site.PathOf($"{bytes}.csv")))
            {
                file.SetLength(bytes);
            }

            await page.Control("File").SetInputFilesAsync(Site.PathOf($"{bytes}.csv"));
            return await page.Control("File").EvaluateAsync<string>("input => input.validationMessage");
        }

        Assert.That(await ChooseAsync(limit + 1), Is.EqualTo(refusal));
        Assert.That(await ChooseAsync(10), Is.Empty);
        await page.CloseAsync();
    }

    private async Task<IPage> SignedInAsync(bool scripts)
    {
        Site.User("boss", "admin");
        var page = await Browser.OpenAsync(Server, scripts);
        await page.GotoAsync("/");
        await page.Link("Sign in").FollowAsync();
        await page.Control("User name").FillAsync("boss");
        await page.Control("Password").FillAsync(Workspace.Password);
        await page.Button("Sign in").FollowAsync();
        return page;
    }
}
