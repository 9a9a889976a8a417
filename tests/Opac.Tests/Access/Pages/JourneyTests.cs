using Microsoft.Playwright;

namespace Opac.Tests.Access.Pages;

/// <summary>The ways from query to record to export, in Chromium with and without scripts.</summary>
[TestFixture(true)]
[TestFixture(false)]
[External]
internal sealed class JourneyTests(bool scripts) : PagesTest
{
    private const int MaxTabPresses = 60;

    private IPage page;

    [SetUp]
    public async Task Open()
    {
        page = await Browser.OpenPageAsync(Server, scripts);
        await page.GotoAsync("/");
    }

    [TearDown]
    public Task Close() => page?.CloseAsync() ?? Task.CompletedTask;

    [Test]
    public async Task A_researcher_searches_refines_reads_a_record_and_exports_it()
    {
        await page.Control("Search for").FillAsync("moon");
        await page.Control("wreck").UncheckAsync();
        await page.Button("Search").FollowAsync();
        await page.Locator(".facets").GetByText("Ada Quill").Last.FollowAsync();
        await page.Link("1969: 2 hits").FollowAsync();
        await page.Control("Search within these results").Last.FillAsync("landing");
        await page.Button("Refine").FollowAsync();
        Assert.That(await ReadTitlesAsync(), Is.EqualTo(new[] { "Moon landing" }));

        await page.Link("Moon landing").FollowAsync();
        var ris = await DownloadAsync(page.Link("RIS"));
        Assert.That(ris, Does.StartWith("TY  - GEN\r\nTI  - Moon landing\r\nPY  - 1969\r\nDA  - 1969/07/21/\r\n"));
    }

    [Test]
    public async Task A_researcher_steps_through_records_and_comes_back_to_the_last_one_read()
    {
        await page.GotoAsync("/search?q=serial&target=tv&sort=title&size=20");
        await page.Link("Serial part 20").FollowAsync();
        await page.Locator("[rel=next]").FollowAsync();
        await page.Locator("[rel=prev]").FollowAsync();
        await page.Locator("[rel=prev]").FollowAsync();

        await page.Locator(".steps .back").FollowAsync();

        await Assertions.Expect(page.Link("Serial part 19")).ToBeInViewportAsync();
        await Assertions.Expect(page.Link("Serial part 1")).Not.ToBeInViewportAsync();
    }

    [Test]
    public async Task Rows_are_added_and_removed_and_the_search_can_be_bookmarked()
    {
        await page.Link("Advanced search").FollowAsync();
        await FindRow(1).GetByLabel("Search for").FillAsync("moon");
        await FindRow(2).GetByLabel("Search for").FillAsync("dropped");
        await PressRowButtonAsync(page.Button("+ Add a row"));
        await FindRow(4).GetByLabel("Operator").SelectOptionAsync("not");
        await FindRow(4).GetByLabel("Field").SelectOptionAsync("dc_title");
        await FindRow(4).GetByLabel("Search for").FillAsync("rocks");
        await PressRowButtonAsync(FindRow(2).GetByLabel("Remove this row"));
        await page.GetByLabel("Date from").FillAsync("1960");
        await page.GetByLabel("Order").SelectOptionAsync("title");
        await FindRow(3).GetByLabel("Search for").PressAsync("Enter");
        await page.WaitForURLAsync(address => address.Contains("sort=title"));

        await page.GotoAsync(page.Url);
        var interpretation = await page.Locator(".understood").InnerTextAsync();
        Assert.That(interpretation, Is.EqualTo("Understood as: ( moon but not Title: rocks ) and Date: from 1960"));
        Assert.That(await ReadTitlesAsync(), Is.EqualTo(new[] { "The blue moon", "Moon landing" }));
    }

    [Test]
    public async Task Ticked_records_and_whole_results_are_exported()
    {
        await page.GotoAsync("/search?q=serial&target=tv&sort=title");
        await page.Control("Tick Serial part 2").CheckAsync();
        await page.Link("Next").FollowAsync();
        await page.Control("Tick Serial part 12").CheckAsync();
        await page.GetByLabel("Export as").SelectOptionAsync("csv");

        var tickedExport = await DownloadAsync(page.Locator("[value=ticked]"));
        var wholeExport = await DownloadAsync(page.Button("Export all"));

        // Only a script can keep a tick from another page.
        string[] expectedIdentifiers = scripts ? ["P2", "P12"] : ["P12"];
        var tickedIdentifiers = SplitDataRows(tickedExport).Select(row => row.Split(',')[1]);
        Assert.That(tickedIdentifiers, Is.EqualTo(expectedIdentifiers));
        Assert.That(SplitDataRows(wholeExport), Has.Length.EqualTo(1234));
    }

    [Test]
    public async Task The_keyboard_alone_leads_from_query_to_export()
    {
        await TabToAsync("[name=q]");
        await page.Keyboard.TypeAsync("blue");
        await page.Keyboard.PressAsync("Enter");
        await page.WaitForURLAsync("**/search*");

        await TabToAsync("[name=pick]");
        await page.Keyboard.PressAsync("Space");
        await TabToAsync("[name=format]");
        await page.Keyboard.PressAsync("ArrowDown");
        await TabToAsync("[value=ticked]");
        var download = await page.RunAndWaitForDownloadAsync(() => page.Keyboard.PressAsync("Enter"));

        Assert.That(await File.ReadAllTextAsync(await download.PathAsync()), Does.Contain("radio,R2,The blue moon"));
    }

    [Test]
    public async Task The_language_is_switched_in_place_and_stays()
    {
        await page.GotoAsync("/search?q=serial&target=tv");
        await page.Link("Deutsch").FollowAsync();
        Assert.That(await page.Locator(".summary h2").Last.InnerTextAsync(), Is.EqualTo("1.234 Treffer"));

        await page.GotoAsync("/");
        Assert.That(await page.TitleAsync(), Is.EqualTo("Funkarchive"));
    }

    [Test]
    public async Task With_one_archive_hung_the_others_results_are_on_screen()
    {
        var release = new TaskCompletionSource();
        using var hung = new FakeSite(async _ =>
        {
            await release.Task;
            return FakeSite.RenderResults(1, [Sample.Record("H1", "title=Late moon")]);
        });
        var definition = hung.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title");
        using var site = new Workspace();
        site.AddCatalogue("here", "title\nEarly moon");
        site.WriteTarget("hung", definition, "web", "timeout='600'");
        using var server = new TestServer(site);

        try
        {
            await page.GotoAsync(
                server.Address + "/search?q=moon&sort=title",
                new() { WaitUntil = WaitUntilState.Commit }
            );
            await page.GetByRole(AriaRole.Checkbox, new() { Name = "Tick Early moon" }).CheckAsync();
            var progress = await page.Locator(".summary h2:visible, .pending p:visible").AllInnerTextsAsync();
            Assert.That(progress, Is.EqualTo(new[] { "1 hit so far", "Still searching…" }));
        }
        finally
        {
            release.SetResult();
        }

        await page.WaitForLoadStateAsync();
        Assert.That(await ReadTitlesAsync(), Is.EqualTo(new[] { "Early moon", "Late moon" }));

        // Only a script can carry a tick over from the early results to the complete ones.
        Assert.That(await page.Locator("[name=pick]:checked:visible").CountAsync(), Is.EqualTo(scripts ? 1 : 0));
    }

    /// <summary>Returns the rows of a CSV export without its heading.</summary>
    private static string[] SplitDataRows(string csv) => csv.Split("\r\n")[1..^1];

    private ILocator FindRow(int number) => page.GetByRole(AriaRole.Group, new() { Name = $"Row {number}" });

    /// <summary>Adds or removes a row of the form. A script does that in place; otherwise a new page loads.</summary>
    private Task PressRowButtonAsync(ILocator button) => scripts ? button.ClickAsync() : button.FollowAsync();

    private Task<IReadOnlyList<string>> ReadTitlesAsync() => page.Locator(".records h3:visible").AllInnerTextsAsync();

    private async Task<string> DownloadAsync(ILocator control)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => control.ClickAsync());
        return await File.ReadAllTextAsync(await download.PathAsync());
    }

    private async Task TabToAsync(string selector)
    {
        var focusedControl = page.Locator(selector + ":focus");
        for (var presses = 0; await focusedControl.CountAsync() == 0; presses++)
        {
            Assert.That(presses, Is.LessThan(MaxTabPresses), $"The keyboard does not reach {selector}.");
            await page.Keyboard.PressAsync("Tab");
        }
    }
}
