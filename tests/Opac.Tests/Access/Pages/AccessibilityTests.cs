using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Opac.Tests.Access.Pages;

/// <summary>
/// The public pages in Chromium: that everyone can use them, and that no record's text can run in them.
/// </summary>
[External]
internal sealed class AccessibilityTests : PagesTest
{
    private IPage page;

    [SetUp]
    public async Task Open()
    {
        page = await Browser.OpenPageAsync(Server);
    }

    [TearDown]
    public Task Close() => page?.CloseAsync() ?? Task.CompletedTask;

    [TestCase("/")]
    [TestCase("/search?q=moon+OR+tide+OR+script+OR+serial&within=NOT1+OR+*&more=subject&ui=de")]
    [TestCase("/search?form=advanced&term1=(a&term2=b&op2=not&match=exact&ui=fr")]
    [TestCase("/search?collection=space")]
    [TestCase("/search?q=moom&match=exact")]
    [TestCase("/search?q=moon+landnig+or+rocks&ui=de")]
    [TestCase("/search?q=*&target=radio,tv&any.subject=Space&any.subject=Music&not.series=Apollo&any.years=1960..1964")]
    [TestCase("/search?term1=moon&term2=tide&op2=or&f.subject=Space&target=radio,tv,web&ui=fr")]
    [TestCase("/record?target=radio&id=R1&hit=2&of=3&search=q%3Dmoon&ui=de")]
    [TestCase("/record?target=radio&id=R1&ui=de")]
    [TestCase("/record?target=radio&id=R4")]
    [TestCase("/browse?list=title&from=S&ui=fr")]
    [TestCase("/browse?list=year")]
    [TestCase("/archives")]
    [TestCase("/archives/radio?ui=de")]
    [TestCase("/collections")]
    [TestCase("/help?ui=de")]
    [TestCase("/nowhere")]
    public async Task Pages_meet_wcag_fit_a_phone_and_load_nothing_from_elsewhere(string address)
    {
        var requestedUrls = new ConcurrentQueue<string>();
        var scriptErrors = new ConcurrentQueue<string>();
        var consoleMessages = new ConcurrentQueue<string>();
        page.Request += (_, request) => requestedUrls.Enqueue(request.Url);
        page.PageError += (_, error) => scriptErrors.Enqueue(error);
        page.Console += (_, message) => consoleMessages.Enqueue(message.Text);

        await page.GotoAsync(address);

        using (Assert.EnterMultipleScope())
        {
            Assert.That(requestedUrls, Has.All.StartsWith(Server.Address));
            Assert.That(scriptErrors, Is.Empty);
            Assert.That(consoleMessages, Has.None.Contains("Content Security Policy"));

            // This comes last, because it runs a script of its own in the page.
            Assert.That(await page.FindAccessibilityViolationsAsync(), Is.Empty);
        }
    }

    [Test]
    public async Task The_check_notices_a_picture_without_a_text()
    {
        await page.GotoAsync("/");
        await page.EvaluateAsync("document.querySelector('main').append(document.createElement('img'))");

        var violations = await page.FindAccessibilityViolationsAsync();

        Assert.That(violations, Is.EqualTo(new[] { "At 1280, image-alt: <img>", "At 360, image-alt: <img>" }));
    }

    [Test]
    public async Task A_suggestion_is_chosen_with_the_keyboard()
    {
        await page.GotoAsync("/");
        await page.Control("Search for").PressSequentiallyAsync("grosse s");
        await page.Locator("#suggestions").WaitForAsync();
        Assert.That(await page.FindAccessibilityViolationsAsync(), Is.Empty);

        await page.Keyboard.PressAsync("ArrowDown");
        await page.Keyboard.PressAsync("Enter");
        await page.WaitForURLAsync("**/search*");
        Assert.That(await ReadTitlesAsync(), Is.EqualTo(new[] { "Große Straße in Köln" }));
    }

    [Test]
    public async Task Markup_in_records_and_queries_stays_text_and_could_not_run_anyway()
    {
        const string Query = "script OR \"><img src=x>\"";
        await page.GotoAsync("/search?q=" + Uri.EscapeDataString(Query));
        Assert.That(await ReadTitlesAsync(), Is.EqualTo(new[] { "<script>alert(1)</script> & co" }));
        Assert.That(await page.Control("Search for").InputValueAsync(), Is.EqualTo(Query));
        Assert.That(await page.Locator("main :is(script, img, b)").CountAsync(), Is.Zero);

        await page.GotoAsync("/record?target=radio&id=R2");
        var scriptLinks = page.Locator("dd:text-is('javascript:alert(1)') a, [href^=javascript]");
        Assert.That(await scriptLinks.CountAsync(), Is.Zero);
        Assert.That(await page.Locator("dd:text-is('javascript:alert(1)')").CountAsync(), Is.EqualTo(1));

        const string AddInlineScript =
            "document.body.append(Object.assign(document.createElement('script'), { text: 'window.hasRun = true' }))";
        await page.EvaluateAsync(AddInlineScript);
        Assert.That(await page.EvaluateAsync<bool>("'hasRun' in window"), Is.False);
    }

    private Task<IReadOnlyList<string>> ReadTitlesAsync() => page.Locator(".records h3:visible").AllInnerTextsAsync();
}
