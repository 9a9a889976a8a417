namespace Opac.Tests.Access.Pages;

internal sealed class ThesaurusPageTests : VisitedTest
{
    [SetUp]
    public void Fill()
    {
        Site.Catalogue("en", "identifier,title,subject\nE1,Drought in Vienna,Drought\nE2,Report,Water shortage\nE3,Second report,Water shortage\nE4,Quiz,Misc\nE5,Bees,Beekeeping")
            .Catalogue("de", "identifier,title\nD1,Dürre\nD2,Wien bei Nacht\nD3,Imkerei", "<language>ger</language>");
        Site.Run("thesaurus", "import", Site.Write("words.csv", """
            en,de,broader,category
            World,Welt,,place
            Europe,Europa,World,place
            Austria,Österreich,Europe,place
            Vienna,Wien,Austria,place
            drought,Dürre,,
            """));
    }

    [Test]
    public async Task Translation_is_on_is_told_and_can_be_switched_off_word_by_word()
    {
        var visitor = await Stranger().GoAsync("/search?q=Dürre");
        Assert.That((visitor.Page.Text(".summary h2"), visitor.Page.Texts(".records h3 mark").Order().First()), Is.EqualTo(("2 hits", "Drought")));
        Assert.That((await Stranger().GoAsync(visitor.Page.QuerySelector(".list form").GetAttribute("action"))).Body, Does.Contain("Drought in Vienna"), "the export");

        Assert.That((await visitor.FollowAsync("Leave out: drought")).Page.Text(".summary h2"), Is.EqualTo("1 hit"));
        Assert.That((await visitor.FollowAsync("Add again: drought")).Page.Text(".summary h2"), Is.EqualTo("2 hits"));
        Assert.That((await visitor.FollowAsync("Switch off: Translations")).Page.Text(".summary h2"), Is.EqualTo("1 hit"));
        Assert.That((await (await visitor.GoAsync("/search?q=Europa")).FollowAsync("Switch on: Narrower concepts")).Page.Text(".summary h2"), Is.EqualTo("2 hits"));
        Site.Catalogue("nl", "title\nDroogte", "<language>nl</language>");
        Server.Installation.Reloader.ReloadIfChanged();
        Assert.That((await visitor.GoAsync("/search?q=Dürre")).Page.Text(".untranslated"), Is.EqualTo("Not translated into: Dutch"));
        Assert.That((await visitor.GoAsync("/search?q=a+about(b)")).Page.Text("#fault mark"), Is.EqualTo("a"));
    }

    [Test]
    public async Task The_browser_leads_from_the_top_down_to_a_search_with_the_count_that_it_showed()
    {
        var visitor = await Stranger().GoAsync("/thesaurus?ui=de");
        Assert.That(visitor.Page.Text(".index li"), Is.EqualTo("Dürre 2 | Welt 2"));

        foreach (var step in new[] { "Welt", "Europa", "Österreich", "Wien" })
        {
            await visitor.FollowAsync(step);
        }

        Assert.That(visitor.Page.Text(".crumbs a"), Is.EqualTo("Welt | Europa | Österreich"));
        Assert.That((await visitor.FollowAsync("Nach diesem Begriff suchen")).Page.Text(".summary h2"), Is.EqualTo("2 Treffer"));
        Assert.That((await visitor.GoAsync("/thesaurus/list?ui=de&from=o")).Page.Text(".index a"), Is.EqualTo("Österreich | Welt | Wien"));
        Assert.That(await Server.Http.GetStringAsync("/suggest?q=öste"), Does.Contain("about(Austria)"));
    }

    [Test]
    public async Task Collected_subjects_are_searchable_at_once_and_their_records_follow_each_decision()
    {
        var keeper = await (await (await NewUserAsync("keeper", "thesaurus")).GoAsync("/thesaurus/candidates")).PressAsync("Collect", "target=en", "least=1");
        Assert.That(keeper.Page.Texts(".lines .facts"), Is.EqualTo(new[] { "English 2 records", "English 1 record", "English 1 record" }));
        Assert.That(Site.Find("about(water shortage)"), Is.EquivalentTo(new[] { "E2", "E3" }));
        var candidate = keeper.Page.Href("Water shortage");

        await (await keeper.FollowAsync("Edit or merge Water shortage")).PressAsync("Merge", "into=Dürre");
        await keeper.PressAsync("Reject Misc");
        await (await keeper.FollowAsync("Edit or merge Beekeeping")).PressAsync("Save and accept", "preferred0=apiculture", "preferred1=Imkerei");

        Assert.That(Site.Find("Dürre", "--translate"), Is.EquivalentTo(new[] { "D1", "E1", "E2", "E3" }));
        Assert.That(Site.Find("apiculture", "--translate"), Is.EquivalentTo(new[] { "D3", "E5" }));
        Assert.That((await keeper.GoAsync("/record?target=en&id=E2")).Page.Text(".record > div:first-of-type .chips a"), Is.EqualTo("drought"));
        Assert.That(((await keeper.GoAsync(candidate)).Page.Text("h1"), Site.Run("search", "about(Misc)").Exit), Is.EqualTo(("drought", 2)));
        Assert.That(Site.Run("thesaurus", "collect", "en").Output, Does.StartWith("0 new candidates"));
    }

    [Test]
    public async Task A_cataloguer_proposes_and_only_a_keeper_decides()
    {
        var cataloguer = await (await NewUserAsync("cat", "cataloguer")).GoAsync("/thesaurus/propose");
        Assert.That((await cataloguer.PressAsync("Propose", "preferred0=Drought")).Message, Does.Contain("has 'drought' already"));

        await cataloguer.PressAsync("Propose", "preferred0=apiary", "others0=bees", "preferred1=Imkerei", "target=drought", "relation0=related");

        Assert.That(Site.Find("about(apiary)"), Is.EquivalentTo(new[] { "D3", "E5" }));
        Assert.That((await cataloguer.GoAsync("/thesaurus/candidates")).Page.Text(".lines li"), Is.EqualTo("apiary English proposed by cat"));
        var keeper = await (await (await NewUserAsync("keeper", "thesaurus")).GoAsync("/thesaurus/candidates")).PressAsync("Accept apiary");
        Assert.That((keeper.Message, Site.Run("thesaurus", "list").Flat), Is.EqualTo(("“apiary” is accepted.", "local 1 words 5")));
    }

    [TestCase("That would be a cycle: Europe → Vienna → Austria → Europe.", "target=Vienna", "relation0=part-of")]
    [TestCase("The relation located-in cannot lead from 'Europe' (place) to 'drought' (keyword)", "target=Dürre", "relation0=located-in")]
    [TestCase("The relation located-in cannot lead from 'Austria' (place) to 'Europe' (person)", "category=person")]
    [TestCase("The relation capital-of cannot lead", "target=drought", "relation0=capital-of")]
    [TestCase("A concept needs a preferred label", "preferred0=", "preferred1=")]
    [TestCase("Someone else has changed", "stamp=old")]
    [TestCase("Saved.", "target=World", "target=Austria", "relation1=capital-of")]
    public async Task An_edit_is_checked(string message, params string[] entries)
    {
        Site.Write("config/Metasearch.xml", "<metasearch><thesaurus><relation id='capital-of' from='place' to='place'/></thesaurus></metasearch>");
        var keeper = await (await NewUserAsync("keeper", "thesaurus")).GoAsync("/thesaurus/edit?id=urn:opac:words:europe");

        Assert.That((await keeper.PressAsync("Save", entries)).Message, Does.StartWith(message));
        Assert.That(Site.Find("about(World)"), Is.EquivalentTo(new[] { "D2", "E1" }));
    }

    [Test]
    public async Task A_keeper_uploads_a_vocabulary_and_every_page_meets_wcag()
    {
        Site.User("keeper", "thesaurus").Run("thesaurus", "collect", "en");
        var (page, faults) = (await Browser.OpenAsync(Server), new List<string>());
        await page.GotoAsync("/thesaurus/vocabularies");
        await page.Control("User name").FillAsync("keeper");
        await page.Control("Password").FillAsync(Workspace.Password);
        await page.Button("Sign in").FollowAsync();
        await page.Control("File")
            .SetInputFilesAsync(Site.Write("large.csv", "en,de,unread\n" + string.Concat(Enumerable.Range(0, 20).Select(row => $"a{row},b{row},{new string('x', 99_000)}\n"))));
        await page.Button("Upload").FollowAsync();
        Assert.That(await page.Locator(".notice").InnerTextAsync(), Does.StartWith("Imported into large: 20 added"));

        string[] pages = ["", "thesaurus?ui=de", "thesaurus/list", "thesaurus/concept?id=urn:opac:words:austria", "thesaurus/edit?id=urn:opac:words:austria", "thesaurus/candidates?ui=fr"];
        foreach (var path in pages.Append("search?form=advanced&q=Europa&narrower=true&without=Wien"))
        {
            await (path == "" ? Task.CompletedTask : page.GotoAsync("/" + path));
            faults.AddRange((await page.FaultsAsync()).Select(fault => $"{page.Url}: {fault}"));
        }

        await page.CloseAsync();
        Assert.That(faults, Is.Empty);
    }
}
