using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace Opac.Tests.Support;

/// <summary>The one Chromium that all tests share.</summary>
internal static class Browser
{
    // Only these few strings leave the page: passing axe's whole report through Playwright takes longer than the check.
    private const string Violations = """
        axe.run({ runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'], resultTypes: ['violations'] })
            .then(report => report.violations.map(violation => `${violation.id}: ${violation.nodes[0].html}`))
        """;

    private static readonly Lazy<Task<(IPlaywright Driver, IBrowser Chromium)>> Started = new(async () =>
    {
        var driver = await Playwright.CreateAsync();
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = Needs.Program("chromium") }));
    });

    /// <summary>A page with cookies of its own, on a phone's screen. Closing it ends both.</summary>
    public static async Task<IPage> OpenAsync(TestServer server, bool scripts = true, string locale = "en-GB")
    {
        ExternalAttribute.RequireOnCurrentTest();
        Needs.Program("chromium");
        var page = await (await Started.Value).Chromium.NewPageAsync(
            new() { BaseURL = server.Address, JavaScriptEnabled = scripts, Locale = locale, ViewportSize = new() { Width = 360, Height = 700 } });
        page.SetDefaultTimeout(40_000);
        return page;
    }

    public static async Task StopAsync()
    {
        if (Started.IsValueCreated)
        {
            var (driver, chromium) = await Started.Value;
            await chromium.DisposeAsync();
            driver.Dispose();
        }
    }

    public static ILocator Button(this IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static ILocator Link(this IPage page, string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public static ILocator Control(this IPage page, string label) => page.GetByLabel(label, new() { Exact = true });

    /// <summary>Clicks, and waits for the whole of the next page.</summary>
    public static async Task FollowAsync(this ILocator control)
    {
        var loaded = new TaskCompletionSource();
        control.Page.Load += (_, _) => loaded.TrySetResult();
        await control.ClickAsync();
        await loaded.Task.WaitAsync(TimeSpan.FromMinutes(1));
    }

    /// <summary>What keeps the page from WCAG 2.2 AA, on a phone and on a desk, in light and in dark.</summary>
    public static async Task<List<string>> FaultsAsync(this IPage page)
    {
        var faults = new List<string>();
        await page.EvaluateAsync(new BundledAxeScriptProvider().GetScript());
        await page.EvaluateAsync("document.querySelectorAll('details').forEach(fold => fold.open = true)");
        foreach (var (width, scheme) in new[] { (1280, ColorScheme.Dark), (360, ColorScheme.Light) })
        {
            await page.SetViewportSizeAsync(width, 700);
            await page.EmulateMediaAsync(new() { ColorScheme = scheme });
            faults.AddRange((await page.EvaluateAsync<string[]>(Violations)).Select(violation => $"At {width}, {violation}"));
            faults.AddRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth") > width ? [$"overflow at {width}"] : []);
        }

        faults.AddRange(await page.EvaluateAsync<string>("getComputedStyle(document.body).margin") == "0px" ? [] : ["no style"]);
        return faults;
    }
}
