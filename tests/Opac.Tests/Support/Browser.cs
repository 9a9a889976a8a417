using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace Opac.Tests.Support;

/// <summary>The one Chromium that all tests share, and the steps that tests take in its pages.</summary>
internal static class Browser
{
    private const int PhoneWidth = 360;
    private const int DeskWidth = 1280;
    private const int ScreenHeight = 700;
    private const int TimeoutMilliseconds = 40_000;

    // Only a line for each violation leaves the page. Passing axe's whole report through Playwright takes longer than
    // the check itself.
    private const string RunAxe = """
        axe.run({
            runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'],
            resultTypes: ['violations'],
        }).then(report => report.violations.map(violation => `${violation.id}: ${violation.nodes[0].html}`))
        """;

    private static readonly Lazy<Task<RunningBrowser>> Running = new(LaunchAsync);

    /// <summary>Opens a page on a phone's screen. Its cookies are its own, and end when it is closed.</summary>
    public static async Task<IPage> OpenPageAsync(TestServer server, bool scripts = true, string locale = "en-GB")
    {
        ExternalAttribute.RequireOnCurrentTest();
        Needs.Program("chromium");

        var options = new BrowserNewPageOptions
        {
            BaseURL = server.Address,
            JavaScriptEnabled = scripts,
            Locale = locale,
            ViewportSize = new() { Width = PhoneWidth, Height = ScreenHeight },
        };
        var running = await Running.Value;
        var page = await running.Chromium.NewPageAsync(options);
        page.SetDefaultTimeout(TimeoutMilliseconds);
        return page;
    }

    /// <summary>Closes the browser, if any test has started it.</summary>
    public static async Task StopAsync()
    {
        if (!Running.IsValueCreated)
        {
            return;
        }

        var running = await Running.Value;
        await running.Chromium.DisposeAsync();
        running.Driver.Dispose();
    }

    public static ILocator Button(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static ILocator Link(this IPage page, string name) =>
        page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public static ILocator Control(this IPage page, string label) => page.GetByLabel(label, new() { Exact = true });

    /// <summary>Clicks a link or a button, and waits until the whole of the next page has loaded.</summary>
    public static async Task FollowAsync(this ILocator control)
    {
        var loaded = new TaskCompletionSource();
        control.Page.Load += (_, _) => loaded.TrySetResult();

        await control.ClickAsync();
        await loaded.Task.WaitAsync(TimeSpan.FromMinutes(1));
    }

    /// <summary>Lists what keeps the page from WCAG 2.2 AA, on a dark desk screen and on a light phone.</summary>
    public static async Task<List<string>> FindAccessibilityViolationsAsync(this IPage page)
    {
        await page.EvaluateAsync(new BundledAxeScriptProvider().GetScript());
        await page.EvaluateAsync("document.querySelectorAll('details').forEach(fold => fold.open = true)");

        var violations = new List<string>();
        violations.AddRange(await FindViolationsOnScreenAsync(page, DeskWidth, ColorScheme.Dark));
        violations.AddRange(await FindViolationsOnScreenAsync(page, PhoneWidth, ColorScheme.Light));

        // A page whose style sheet did not load would pass the checks of contrast and width by default.
        var bodyMargin = await page.EvaluateAsync<string>("getComputedStyle(document.body).margin");
        if (bodyMargin != "0px")
        {
            violations.Add("no style");
        }

        return violations;
    }

    private static async Task<RunningBrowser> LaunchAsync()
    {
        var driver = await Playwright.CreateAsync();
        var chromium = await driver.Chromium.LaunchAsync(new() { ExecutablePath = Needs.Program("chromium") });
        return new RunningBrowser(driver, chromium);
    }

    private static async Task<List<string>> FindViolationsOnScreenAsync(IPage page, int width, ColorScheme scheme)
    {
        await page.SetViewportSizeAsync(width, ScreenHeight);
        await page.EmulateMediaAsync(new() { ColorScheme = scheme });

        var reported = await page.EvaluateAsync<string[]>(RunAxe);
        var violations = reported.Select(violation => $"At {width}, {violation}").ToList();

        var contentWidth = await page.EvaluateAsync<int>("document.documentElement.scrollWidth");
        if (contentWidth > width)
        {
            violations.Add($"overflow at {width}");
        }

        return violations;
    }

    private sealed record RunningBrowser(IPlaywright Driver, IBrowser Chromium);
}
