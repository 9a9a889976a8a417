using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Opac.Tests.Web;

internal sealed class SearchPageTests : ServedTest
{
    private IPlaywright playwright;
    private IBrowser browser;
    private IPage page;

    [SetUp]
    public async Task OpenPage()
    {
        var chromium = Needs.Program("chromium");
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        page = await browser.NewPageAsync(new() { BaseURL = Server.Address, ViewportSize = new() { Width = 360, Height = 700 } });
    }

    [OneTimeTearDown]
    public async Task CloseBrowser()
    {
        await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        playwright?.Dispose();
    }

    [Test]
    public async Task A_researcher_searches_chosen_archives_and_turns_pages()
    {
        await page.GotoAsync("/");
        await page.GetByLabel("Search the archives").FillAsync("serial");
        await page.GetByLabel("Order").SelectOptionAsync("title");
        await page.GetByLabel("wreck").UncheckAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Search" }).ClickAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Next" }).ClickAsync();
        await page.WaitForURLAsync("**page=2");

        Assert.That(await page.Locator("h2").InnerTextAsync(), Is.EqualTo("25 hits"));
        Assert.That(await page.Locator("h3").AllInnerTextsAsync(), Is.EqualTo(Enumerable.Range(11, 10).Select(part => $"Serial part {part}")));
    }

    [TestCase("/search?q=moon&target=wreck", "No archive answered")]
    [TestCase("/search?q=zebra", "No hits so far, but not every archive answered in full")]
    [TestCase("/search?q=zebra&target=radio", "No hits")]
    public async Task A_failure_is_never_shown_as_no_hits(string address, string heading)
    {
        await page.GotoAsync(address);

        Assert.That(await page.Locator("h2").InnerTextAsync(), Is.EqualTo(heading));
    }

    [Test]
    public async Task Records_and_queries_stay_text()
    {
        const string Query = "script OR moon OR \"><img src=x>\"";
        await page.GotoAsync("/search?q=" + Uri.EscapeDataString(Query));

        Assert.That(await page.Locator("h3").AllInnerTextsAsync(), Has.Member("<script>alert(1)</script> & co"));
        Assert.That(await page.Locator("#q").InputValueAsync(), Is.EqualTo(Query));
        Assert.That(await page.Locator("script, img").CountAsync(), Is.Zero);
        Assert.That(await page.Locator("dd a").AllTextContentsAsync(), Is.EqualTo(new[] { "https://radio.example/r1" }));
    }

    [Test]
    public async Task Pages_are_styled_accessible_and_fit_a_phone([Values("/", "/search?q=*", "/search?q=(a")] string address,
        [Values(ColorScheme.Light, ColorScheme.Dark)] ColorScheme scheme)
    {
        await page.EmulateMediaAsync(new() { ColorScheme = scheme });
        await page.GotoAsync(address);
        await page.EvaluateAsync("document.querySelectorAll('details').forEach(record => record.open = true)");

        Assert.That((await page.RunAxe()).Violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}"), Is.Empty);
        Assert.That(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), Is.LessThanOrEqualTo(360));
        Assert.That(await page.EvaluateAsync<string>("getComputedStyle(document.body).margin"), Is.EqualTo("0px"));
    }
}
