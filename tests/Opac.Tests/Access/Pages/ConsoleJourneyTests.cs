using Microsoft.Playwright;

namespace Opac.Tests.Access.Pages;

/// <summary>An administrator's ways through the console and the pages of an account, in Chromium.</summary>
[External]
internal sealed class ConsoleJourneyTests : OwnServerTest
{
    // These pages can be checked just by opening them.
    private static readonly string[] PlainPages =
    [
        "/admin",
        "/admin/imports",
        "/admin/files",
        "/admin/users",
        "/admin/users/1",
        "/admin/queries",
        "/admin/actions",
        "/account",
        "/account/lists",
        "/account/history",
        "/account/sign-in",
        "/account/register",
        "/account/reset",
        "/account/confirm",
        "/account/inbox",
        "/account/alerts",
        "/alerts/unsubscribe",
    ];

    private readonly List<string> violations = [];
    private IPage page;

    [TearDown]
    public Task Close() => page?.CloseAsync() ?? Task.CompletedTask;

    [Test]
    public async Task An_administrator_imports_a_workbook_finds_a_programme_and_breaks_nothing([Values] bool scripts)
    {
        var workbook = Needs.DataFile("catalogues/de-tagesschau.xlsx");
        await SignInAsAdministratorAsync(scripts);
        await page.Link("Console").FollowAsync();
        await page.Link("Import").FollowAsync();
        await page.Control("Id of a new catalogue").FillAsync("tagesschau");
        await page.Control("File").SetInputFilesAsync(workbook);
        await page.Button("Upload").FollowAsync();

        await page.Control("Name of the archive").FillAsync("Die Tagesschau");
        await page.Control("Element for article").SelectOptionAsync("subject");
        await page.Button("Start the import").FollowAsync();
        await WaitForImportAsync(scripts);

        await page.GotoAsync("/search?q=subject:Hochwasser");
        var hits = await page.Locator(".summary h2:visible").InnerTextAsync();
        Assert.That(hits, Does.Match(@"^[\d,]+ hits$"));

        await page.Link("Console").FollowAsync();
        await page.Link("Die Tagesschau").FollowAsync();
        var editor = page.Control("The file's text");
        var text = await editor.InputValueAsync();
        await editor.FillAsync(text.Replace("language>", "langauge>"));
        await page.Button("Save").FollowAsync();
        var error = await page.Locator(".errors li").InnerTextAsync();
        Assert.That(error, Does.StartWith("Searchengines/tagesschau.xml, line 3 unknown element <langauge>"));
        Assert.That(await page.Locator(".gutter .bad").InnerTextAsync(), Is.EqualTo("3"));

        await page.GotoAsync("/search?q=subject:Hochwasser");
        Assert.That(await page.Locator(".summary h2:visible").InnerTextAsync(), Is.EqualTo(hits));
    }

    [Test]
    public async Task The_pages_of_accounts_and_the_console_meet_wcag_and_fit_a_phone()
    {
        const string Configuration = """
            <metasearch>
              <accounts registration='open'/>
              <mail host='127.0.0.1' from='a@example.org' siteUrl='https://example.org'/>
            </metasearch>
            """;
        Site.AddCatalogue("radio", "identifier,title\nR1,Moon landing");
        Site.WriteTarget("wreck", "<file path='gone.csv'/><access groups='staff'/>");
        Site.Write("config/Metasearch.xml", Configuration);
        await SignInAsAdministratorAsync(scripts: true);

        await CheckSavingToListAsync();
        await CheckAlertProfileFormAsync();
        await CheckImportAsync();
        await CheckEditorAsync();
        await CheckPlainPagesAsync();

        Assert.That(violations, Is.Empty);
    }

    [TestCase("/admin/imports", 4L << 30, "The file is larger than the limit of 4 GB.")]
    [TestCase("/thesaurus/vocabularies", 100 << 20, "The request is larger than the limit of 100 MB.")]
    public async Task The_browser_refuses_a_file_that_is_too_large(string address, long limit, string message)
    {
        await SignInAsAdministratorAsync(scripts: true);
        await page.GotoAsync(address);

        Assert.That(await ChooseFileAsync(size: limit + 1), Is.EqualTo(message));
        Assert.That(await ChooseFileAsync(size: 10), Is.Empty);
    }

    private async Task SignInAsAdministratorAsync(bool scripts)
    {
        Site.AddUser("boss", "admin");
        page = await Browser.OpenPageAsync(Server, scripts);
        await page.GotoAsync("/");
        await page.Link("Sign in").FollowAsync();
        await page.Control("User name").FillAsync("boss");
        await page.Control("Password").FillAsync(Workspace.Password);
        await page.Button("Sign in").FollowAsync();
    }

    private async Task WaitForImportAsync(bool scripts)
    {
        // Without scripts the page does not follow the import's progress by itself.
        while (!scripts && await page.Locator("progress").CountAsync() > 0)
        {
            await page.Link("Refresh").FollowAsync();
        }

        await page.Link("Search this archive").WaitForAsync(new() { Timeout = 120_000 });
    }

    private async Task CheckSavingToListAsync()
    {
        await page.GotoAsync("/search?q=moon");
        await page.Control("Tick Moon landing").CheckAsync();
        await PressAndCheckAsync("Save ticked (1)");
        await page.Control("Name of the list").FillAsync("Moons");
        await PressAndCheckAsync("Save");
    }

    private async Task CheckAlertProfileFormAsync()
    {
        await page.GotoAsync("/account/alerts/new?q=moon+OR+harbour");
        await PressAndCheckAsync("Preview");
        await page.Control("Title").FillAsync("(");
        await PressAndCheckAsync("Save");
        await page.Control("Title").FillAsync("");
        await PressAndCheckAsync("Save");
    }

    private async Task CheckImportAsync()
    {
        await page.GotoAsync("/admin/imports");
        await page.Control("File").SetInputFilesAsync(Site.Write("tv.csv", "No,Title,Date\n1,Harbour,soon"));
        await PressAndCheckAsync("Upload");
        await page.Button("Start the import").FollowAsync();
        await page.Link("Search this archive").WaitForAsync();
        await CheckCurrentPageAsync();
    }

    private async Task CheckEditorAsync()
    {
        await page.GotoAsync("/admin/files/edit?name=Searchengines/tv.xml");
        await PressAndCheckAsync("Try it");
        await page.Control("The file's text").FillAsync("<target>");
        await PressAndCheckAsync("Save");
    }

    private async Task CheckPlainPagesAsync()
    {
        foreach (var (index, path) in PlainPages.Index())
        {
            var language = index % 2 == 0 ? "de" : "fr";
            await page.GotoAsync($"{path}?ui={language}");
            await CheckCurrentPageAsync();
        }
    }

    private async Task PressAndCheckAsync(string button)
    {
        await page.Button(button).FollowAsync();
        await CheckCurrentPageAsync();
    }

    private async Task CheckCurrentPageAsync()
    {
        foreach (var violation in await page.FindAccessibilityViolationsAsync())
        {
            violations.Add($"{page.Url}: {violation}");
        }
    }

    /// <summary>Chooses a file of that many bytes for upload, and returns what the browser objects to it.</summary>
    private async Task<string> ChooseFileAsync(long size)
    {
        // The file is sparse, so it takes no room.
        var path = Site.PathOf($"{size}.csv");
        using (var file = File.Create(path))
        {
            file.SetLength(size);
        }

        await page.Control("File").SetInputFilesAsync(path);
        return await page.Control("File").EvaluateAsync<string>("input => input.validationMessage");
    }
}
