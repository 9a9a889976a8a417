using Microsoft.Playwright;
using Opac.Aggregation.Records;

namespace Opac.Tests.Access.Pages.Cataloguing;

/// <summary>The ways of a cataloguer and of an administrator through editing and history, in Chromium.</summary>
[External]
internal sealed class CataloguingJourneyTests() : CataloguingTest(StoreKind.Sqlite)
{
    private readonly List<string> violations = [];
    private IPage page;

    [TearDown]
    public Task Close() => page?.CloseAsync() ?? Task.CompletedTask;

    [Test]
    public async Task A_correction_outlasts_the_next_import_and_a_wrong_import_is_undone([Values] bool scripts)
    {
        await SignInAsAdministratorAsync(scripts);
        await page.GotoAsync("/search?q=moon");
        await page.Link("Moon landing").FollowAsync();
        await page.Link("Correct").FollowAsync();
        await page.Control("Title").FillAsync("Lunar landing");
        await page.Button("Save").FollowAsync();

        await ImportAsync("original.csv", Rows, scripts);

        Assert.That(await ListTitlesAsync(), Is.EqualTo(new[] { "Harbour", "Lunar landing", "Tides" }));
        Assert.That(OtherEditor.Find("R1").Layers.Edit.Elements, Is.EqualTo(new[] { Element.Title }));

        await ImportAsync("wrong.csv", Rows.Replace("Harbour", "Invoices") + "\nR8,Payroll,,,,", scripts);
        Assert.That(await ListTitlesAsync(), Is.EqualTo(new[] { "Invoices", "Lunar landing", "Payroll", "Tides" }));

        await page.Link("Console").FollowAsync();
        await page.Link("History").FollowAsync();
        await page.Link("radio").FollowAsync();
        await page.Link("3 · Import of wrong.csv").FollowAsync();
        await page.Control("I am sure").CheckAsync();
        await page.Button("Undo this change set").FollowAsync();
        await page.GetByText("The change set is undone.").WaitForAsync();

        Assert.That(await ListTitlesAsync(), Is.EqualTo(new[] { "Harbour", "Lunar landing", "Tides" }));
    }

    [Test]
    public async Task A_subject_is_chosen_from_the_thesaurus_and_saved_with_the_keyboard()
    {
        const string Vocabulary = """
            @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
            <urn:x:1> a skos:Concept; skos:prefLabel "Astronautics"@en; skos:altLabel "Rocketry"@en .
            """;
        Site.Run("thesaurus", "import", Site.Write("topics.ttl", Vocabulary));
        await SignInAsAdministratorAsync(scripts: true);
        await page.GotoAsync(FormPath);

        await page.Button("Add a value (Subject)").FollowAsync();
        await page.Locator("input:focus").PressSequentiallyAsync("rock");
        await page.Locator("#suggestions").WaitForAsync();
        await CheckCurrentPageAsync();
        await page.Keyboard.PressAsync("ArrowDown");
        await page.Keyboard.PressAsync("Enter");
        await page.Keyboard.PressAsync("Enter");
        await page.WaitForURLAsync("**/record*");

        Assert.That(ReadValues(Element.Subject), Is.EqualTo(new[] { "Space", "Astronautics" }));
        Assert.That(violations, Is.Empty);
    }

    [Test]
    public async Task The_pages_of_cataloguers_meet_wcag_and_fit_a_phone()
    {
        await EditAsOtherAsync(Element.Title, "Lunar landing");
        Site.Import("radio", Rows.Replace("Moon landing", "Apollo 11"));
        await SignInAsAdministratorAsync(scripts: true);

        await OpenAndCheckAsync("/cataloguing?ui=de");
        await OpenAndCheckAsync("/cataloguing/add?target=radio&ui=fr");
        await OpenAndCheckAsync("/cataloguing/conflicts?target=radio&ui=de");
        await OpenAndCheckAsync("/cataloguing/withdrawn?target=radio&ui=de");
        await page.GotoAsync(FormPath + "&ui=en");
        await EditAsOtherAsync(Element.Date, "1970");
        await page.Control("Date").FillAsync("soon");
        await PressAndCheckAsync("Save");
        await PressAndCheckAsync("Save");
        await page.Control("Date").FillAsync("1971");
        await PressAndCheckAsync("Save");
        await PressAndCheckAsync("Withdraw");

        Assert.That(violations, Is.Empty);
    }

    [Test]
    public async Task The_pages_of_the_history_meet_wcag_and_fit_a_phone()
    {
        ReplaceUnattended("identifier,title\nR1,Apollo 11");
        await EditAsOtherAsync(Element.Title, "Lunar landing");
        await SignInAsAdministratorAsync(scripts: true);

        await OpenAndCheckAsync("/admin/history?ui=fr");
        await OpenAndCheckAsync("/admin/history?target=radio&ui=de");
        await OpenAndCheckAsync("/admin/history/held?target=radio&ui=fr");
        await OpenAndCheckAsync("/admin/history?target=radio&set=2&ui=en");
        await page.Control("I am sure").CheckAsync();
        using (OccupyCatalogue())
        {
            await PressAndCheckAsync("Undo this change set");
        }

        await page.Button("Take those back too").WaitForAsync();
        await CheckCurrentPageAsync();

        Assert.That(violations, Is.Empty);
    }

    private async Task SignInAsAdministratorAsync(bool scripts)
    {
        Site.AddUser("boss", "admin");
        page = await Browser.OpenPageAsync(Server, scripts);
        await page.GotoAsync("/account/sign-in");
        await page.Control("User name").FillAsync("boss");
        await page.Control("Password").FillAsync(Workspace.Password);
        await page.Button("Sign in").FollowAsync();
    }

    private async Task ImportAsync(string fileName, string csv, bool scripts)
    {
        await page.Link("Console").FollowAsync();
        await page.Link("Import").FollowAsync();
        await page.Control("Into").SelectOptionAsync("radio");
        await page.Control("File").SetInputFilesAsync(Site.Write(fileName, csv));
        await page.Button("Upload").FollowAsync();
        await page.Button("Start the import").FollowAsync();

        // Without scripts the page does not follow the import's progress by itself.
        while (!scripts && await page.Locator("progress").CountAsync() > 0)
        {
            await page.Link("Refresh").FollowAsync();
        }

        await page.Link("Search this archive").WaitForAsync();
    }

    private async Task<IReadOnlyList<string>> ListTitlesAsync()
    {
        await page.GotoAsync("/search?q=*&sort=title");
        return await page.Locator(".records h3:visible").AllInnerTextsAsync();
    }

    private async Task OpenAndCheckAsync(string address)
    {
        await page.GotoAsync(address);
        await CheckCurrentPageAsync();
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
}
