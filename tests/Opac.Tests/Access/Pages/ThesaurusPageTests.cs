using Microsoft.Playwright;

namespace Opac.Tests.Access.Pages;

/// <summary>
/// The thesaurus on the pages: how it widens a search, and how people browse, propose and edit concepts.
/// </summary>
internal sealed class ThesaurusPageTests : OwnServerTest
{
    private const string EnglishRows = """
        identifier,title,subject
        E1,Drought in Vienna,Drought
        E2,Report,Water shortage
        E3,Second report,Water shortage
        E4,Quiz,Misc
        E5,Bees,Beekeeping
        """;

    private const string GermanRows = """
        identifier,title
        D1,Dürre
        D2,Wien bei Nacht
        D3,Imkerei
        """;

    private const string Vocabulary = """
        en,de,broader,category
        World,Welt,,place
        Europe,Europa,World,place
        Austria,Österreich,Europe,place
        Vienna,Wien,Austria,place
        drought,Dürre,,
        """;

    [SetUp]
    public void Fill()
    {
        Site.AddCatalogue("en", EnglishRows);
        Site.AddCatalogue("de", GermanRows, "<language>ger</language>");
        Site.Run("thesaurus", "import", Site.Write("words.csv", Vocabulary));
    }

    [Test]
    public async Task Translation_is_on_is_told_and_can_be_switched_off_word_by_word()
    {
        var visitor = await NewVisitor().GoAsync("/search?q=Dürre");
        Assert.That(visitor.Page.Text(".summary h2"), Is.EqualTo("2 hits"));
        Assert.That(visitor.Page.Texts(".records h3 mark").Order().First(), Is.EqualTo("Drought"));

        var export = await NewVisitor().GoAsync(visitor.Page.QuerySelector(".list form").GetAttribute("action"));
        Assert.That(export.Body, Does.Contain("Drought in Vienna"));

        Assert.That(await FollowToHitCountAsync(visitor, "Leave out: drought"), Is.EqualTo("1 hit"));
        Assert.That(await FollowToHitCountAsync(visitor, "Add again: drought"), Is.EqualTo("2 hits"));
        Assert.That(await FollowToHitCountAsync(visitor, "Switch off: Translations"), Is.EqualTo("1 hit"));

        await visitor.GoAsync("/search?q=Europa");
        Assert.That(await FollowToHitCountAsync(visitor, "Switch on: Narrower concepts"), Is.EqualTo("2 hits"));

        Site.AddCatalogue("nl", "title\nDroogte", "<language>nl</language>");
        Server.Installation.Reloader.ReloadIfChanged();
        await visitor.GoAsync("/search?q=Dürre");
        Assert.That(visitor.Page.Text(".untranslated"), Does.EndWith("” is not translated into: Dutch"));

        await visitor.GoAsync("/search?q=a+about(b)");
        Assert.That(visitor.Page.Text("#fault mark"), Is.EqualTo("a"));
    }

    [Test]
    public async Task The_browser_leads_from_the_top_down_to_a_search_with_the_count_that_it_showed()
    {
        var visitor = await NewVisitor().GoAsync("/thesaurus?ui=de");
        Assert.That(visitor.Page.Text(".index li"), Is.EqualTo("Dürre 2 | Welt 2"));

        foreach (var concept in new[] { "Welt", "Europa", "Österreich", "Wien" })
        {
            await visitor.FollowAsync(concept);
        }

        Assert.That(visitor.Page.Text(".crumbs a"), Is.EqualTo("Welt | Europa | Österreich"));
        Assert.That(await FollowToHitCountAsync(visitor, "Nach diesem Begriff suchen"), Is.EqualTo("2 Treffer"));

        await visitor.GoAsync("/thesaurus/list?ui=de&from=o");
        Assert.That(visitor.Page.Text(".index a"), Is.EqualTo("Österreich | Welt | Wien"));

        Assert.That(await Server.Http.GetStringAsync("/suggest?q=öste"), Does.Contain("about(Austria)"));
    }

    [Test]
    public async Task Collected_subjects_are_searchable_at_once_and_their_records_follow_each_decision()
    {
        var keeper = await OpenAsKeeperAsync("/thesaurus/candidates");
        await keeper.PressAsync("Collect", "target=en", "least=1");
        var candidateFacts = keeper.Page.Texts(".lines .facts");
        Assert.That(candidateFacts, Is.EqualTo(new[] { "English 2 records", "English 1 record", "English 1 record" }));
        Assert.That(Site.FindIdentifiers("about(water shortage)"), Is.EquivalentTo(new[] { "E2", "E3" }));
        var waterShortageAddress = keeper.Page.LinkAddress("Water shortage");

        await keeper.FollowAsync("Edit or merge Water shortage");
        await keeper.PressAsync("Merge", "into=Dürre");
        await keeper.PressAsync("Reject Misc");
        await keeper.FollowAsync("Edit or merge Beekeeping");
        await keeper.PressAsync("Save and accept", "preferred0=apiculture", "preferred1=Imkerei");

        Assert.That(Site.FindIdentifiers("Dürre", "--translate"), Is.EquivalentTo(new[] { "D1", "E1", "E2", "E3" }));
        Assert.That(Site.FindIdentifiers("apiculture", "--translate"), Is.EquivalentTo(new[] { "D3", "E5" }));

        await keeper.GoAsync("/record?target=en&id=E2");
        Assert.That(keeper.Page.Text(".record > div:first-of-type .chips a"), Is.EqualTo("drought"));

        await keeper.GoAsync(waterShortageAddress);
        Assert.That(keeper.Page.Text("h1"), Is.EqualTo("drought"));

        Assert.That(Site.Run("search", "about(Misc)").Exit, Is.EqualTo(2));
        Assert.That(Site.Run("thesaurus", "collect", "en").Output, Does.StartWith("0 new candidates"));
    }

    [Test]
    public async Task A_cataloguer_proposes_and_only_a_keeper_decides()
    {
        var cataloguer = await NewUserAsync("cat", "cataloguer");
        await cataloguer.GoAsync("/thesaurus/propose");
        await cataloguer.PressAsync("Propose", "preferred0=Drought");
        Assert.That(cataloguer.Message, Does.Contain("has 'drought' already"));

        await cataloguer.PressAsync(
            "Propose",
            "preferred0=apiary",
            "others0=bees",
            "preferred1=Imkerei",
            "target=drought",
            "relation0=related"
        );
        Assert.That(Site.FindIdentifiers("about(apiary)"), Is.EquivalentTo(new[] { "D3", "E5" }));

        await cataloguer.GoAsync("/thesaurus/candidates");
        Assert.That(cataloguer.Page.Text(".lines li"), Is.EqualTo("apiary English proposed by cat"));

        var keeper = await OpenAsKeeperAsync("/thesaurus/candidates");
        await keeper.PressAsync("Accept apiary");
        Assert.That(keeper.Message, Is.EqualTo("“apiary” is accepted."));
        Assert.That(Site.Run("thesaurus", "list").FlatOutput, Is.EqualTo("local 1 words 5"));
    }

    [TestCase("That would be a cycle: Europe → Vienna → Austria → Europe.", "target=Vienna", "relation0=part-of")]
    [TestCase(
        "The relation located-in cannot lead from 'Europe' (place) to 'drought' (keyword)",
        "target=Dürre",
        "relation0=located-in"
    )]
    [TestCase("The relation located-in cannot lead from 'Austria' (place) to 'Europe' (person)", "category=person")]
    [TestCase("The relation capital-of cannot lead", "target=drought", "relation0=capital-of")]
    [TestCase("A concept needs a preferred label", "preferred0=", "preferred1=")]
    [TestCase("Someone else has changed", "stamp=old")]
    [TestCase("Saved.", "target=World", "target=Austria", "relation1=capital-of")]
    public async Task An_edit_is_checked(string message, params string[] entries)
    {
        const string Relation = "<relation id='capital-of' from='place' to='place'/>";
        Site.Write("config/Metasearch.xml", $"<metasearch><thesaurus>{Relation}</thesaurus></metasearch>");
        var keeper = await OpenAsKeeperAsync("/thesaurus/edit?id=urn:opac:words:europe");

        await keeper.PressAsync("Save", entries);

        Assert.That(keeper.Message, Does.StartWith(message));
        Assert.That(Site.FindIdentifiers("about(World)"), Is.EquivalentTo(new[] { "D2", "E1" }));
    }

    [Test]
    [External]
    public async Task A_keeper_uploads_a_vocabulary_and_every_page_meets_wcag()
    {
        string[] otherPages =
        [
            "/thesaurus?ui=de",
            "/thesaurus/list",
            "/thesaurus/concept?id=urn:opac:words:austria",
            "/thesaurus/edit?id=urn:opac:words:austria",
            "/thesaurus/candidates?ui=fr",
            "/search?form=advanced&q=Europa&narrower=true&without=Wien",
        ];
        Site.AddUser("keeper", "thesaurus");
        Site.Run("thesaurus", "collect", "en");
        var page = await Browser.OpenPageAsync(Server);
        await page.GotoAsync("/thesaurus/vocabularies");
        await page.Control("User name").FillAsync("keeper");
        await page.Control("Password").FillAsync(Workspace.Password);
        await page.Button("Sign in").FollowAsync();

        await page.Control("File").SetInputFilesAsync(WriteLargeVocabulary());
        await page.Button("Upload").FollowAsync();
        Assert.That(await page.Locator(".notice").InnerTextAsync(), Does.StartWith("Imported into large: 20 added"));

        var violations = await FindViolationsAsync(page);
        foreach (var address in otherPages)
        {
            await page.GotoAsync(address);
            violations.AddRange(await FindViolationsAsync(page));
        }

        await page.CloseAsync();
        Assert.That(violations, Is.Empty);
    }

    /// <summary>Follows a link to a page of results, and returns the heading that counts them.</summary>
    private static async Task<string> FollowToHitCountAsync(Visitor visitor, string link)
    {
        await visitor.FollowAsync(link);
        return visitor.Page.Text(".summary h2");
    }

    private static async Task<List<string>> FindViolationsAsync(IPage page)
    {
        var violations = await page.FindAccessibilityViolationsAsync();
        return [.. violations.Select(violation => $"{page.Url}: {violation}")];
    }

    private async Task<Visitor> OpenAsKeeperAsync(string address)
    {
        var keeper = await NewUserAsync("keeper", "thesaurus");
        return await keeper.GoAsync(address);
    }

    /// <summary>Writes 20 concepts, padded to about 2 MB by a column that is not read, and returns the path.</summary>
    private string WriteLargeVocabulary()
    {
        var padding = new string('x', 99_000);
        var rows = Enumerable.Range(0, 20).Select(row => $"a{row},b{row},{padding}\n");
        return Site.Write("large.csv", "en,de,unread\n" + string.Concat(rows));
    }
}
