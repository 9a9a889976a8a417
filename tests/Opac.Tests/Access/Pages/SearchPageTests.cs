namespace Opac.Tests.Access.Pages;

internal sealed class SearchPageTests : PagesTest
{
    [TestCase("q=moon&target=wreck", "No archive answered")]
    [TestCase("q=zebra", "No hits so far, but not every archive answered in full")]
    [TestCase("q=zebra&target=radio", "No hits")]
    [TestCase("q=moon", "3 hits, but not every archive answered in full")]
    [TestCase("q=blue&target=radio&ui=fr", "1 résultat")]
    public async Task A_failure_is_never_shown_as_no_hits(string parameters, string heading) =>
        Assert.That((await Get("/search?" + parameters)).Text(".summary h2"), Is.EqualTo(heading));

    [Test]
    public async Task The_overview_gives_each_count_or_trouble_and_leads_to_one_archive()
    {
        var page = await Get("/search?q=moon+OR+koln");

        Assert.That(page.Texts(".overview li")[..3], Is.EqualTo(new[] { "Radio 3", "TV 1", "web 0" }));
        Assert.That(page.Text(".overview summary"), Is.EqualTo("It is not available at the moment."));
        Assert.That((await Get(page.Href("TV"))).Text(".records h3"), Is.EqualTo("Große Straße in Köln"));
    }

    [TestCase("q=+&chosen=1&target=tv", 200, "Type something to search for")]
    [TestCase("q=moon&chosen=1", 200, "Tick at least one archive")]
    [TestCase("q=moon+AND&ui=de", 400, "An Position 9: Nach „AND“ fehlt")]
    [TestCase("from=1970&to=1960", 400, "The range '1970..1960' ends before it starts")]
    [TestCase("q=moon&within=(", 400, "never closed")]
    [TestCase("q=moon&size=1001", 400, "from 1 to 1,000")]
    [TestCase("q=moon&page=x", 400, "'page' cannot be 'x'")]
    [TestCase("q=moon&years=19x", 400, "'19x' for 'years'")]
    [TestCase("q=moon&f.subject=--", 400, "'--' for 'f.subject'")]
    [TestCase("term1=moon&attr1=dc_colour", 400, "'dc_colour' for 'attr1'")]
    [TestCase("q=moon&target=vault", 400, "There is no archive 'vault'. Expected one of: radio, tv, web, wreck.")]
    [TestCase("collection=hidden", 400, "There is no collection 'hidden'. Expected one of: space, late.")]
    public async Task What_is_no_search_gets_a_message(string parameters, int status, string message) =>
        Assert.That((await Get("/search?" + parameters, status)).Text("#fault"), Does.Contain(message));

    [Test]
    public async Task A_syntax_error_is_marked_in_its_row()
    {
        var page = await Get("/search?term1=moon&term2=a+(b", 400);

        Assert.That(page.QuerySelector("#fault code").InnerHtml, Is.EqualTo("a <mark>(</mark>b"));
        Assert.That(page.QuerySelector("[aria-invalid]").GetAttribute("name"), Is.EqualTo("term2"));
    }

    [Test]
    public async Task Classic_parameters_work_by_get_and_post()
    {
        const string Classic = "Inst1=radio&Inst7=tv&attr1=dc_title&term1=landing+OR+space&Language=de";
        using var posted = await Server.Http.PostAsync("/search", new StringContent(Classic, null, "application/x-www-form-urlencoded"));

        Assert.That((await Get("/search?" + Classic)).Text(".summary h2"), Is.EqualTo("1 Treffer"));
        Assert.That((await Html.ReadAsync(posted)).Text(".summary h2"), Is.EqualTo("1 Treffer"));
        Assert.That(posted.RequestMessage.RequestUri.Query, Does.Contain("attr1=dc_title"));
        Assert.That((await Get("/search?attr1=dc_title&term1=moon")).Text(".understood"), Does.Contain("No archive was chosen"));
    }

    [Test]
    public async Task Snippets_show_the_words_that_were_found_in_the_record_s_language()
    {
        var hit = (await Get("/search?q=%22moon+is%22+quill+NOT+waited")).QuerySelector(".records li");

        Assert.That(hit.Texts("mark"), Is.EqualTo(new[] { "moon is", "Quill" }));
        Assert.That(hit.Text(".snippet"), Does.StartWith("… ").And.EndWith("Then the moon is reached.").And.Length.LessThan(300));
        Assert.That((await Get("/search?q=koeln")).QuerySelector("h3 a[lang=de]").InnerHtml, Is.EqualTo("Große Straße in <mark>Köln</mark>"));
    }

    [Test]
    public async Task Page_links_follow_the_configuration() =>
        Assert.That((await Get("/search?q=serial&target=tv&page=5")).Texts(".pager a"), Is.EqualTo(new[] { "Previous", "4", "5", "6", "Next" }));

    [Test]
    public async Task Facets_join_spellings_and_find_what_they_count()
    {
        var page = await Get("/search?q=*&target=radio,tv");

        Assert.That(page.Texts(".facets .counts li"), Is.SupersetOf(new[] { "Space3", "Space travel1", "Ada Quill3", "English5", "Apollo2" }).IgnoreCase);
        Assert.That((await Get(page.Href("Ada Quill"))).Text(".summary h2"), Is.EqualTo("3 hits"));
        Assert.That(page.QuerySelector(".sample"), Is.Null);
    }

    [Test]
    public async Task Counts_from_a_remote_sample_say_so()
    {
        var page = await Get("/search?q=tide");

        Assert.That(page.Text(".sample p"), Is.EqualTo("web: 20 of 30 hits were counted."));
        Assert.That(page.Text(".facets .counts li"), Is.EqualTo("Sea20+"));
    }

    [TestCase("q=mooon+landnig", "moon landing")]
    [TestCase("q=title:strase", "title:Straße")]
    [TestCase("q=secrat", "")]
    [TestCase("q=bleu+koln", "")]
    public async Task Did_you_mean_offers_only_what_finds_something(string parameters, string offer) =>
        Assert.That((await Get("/search?" + parameters)).Text(".correction a"), Is.EqualTo(offer));

    [TestCase("q=spa", "Space|Space travel")]
    [TestCase("q=the+bl", "The blue moon")]
    [TestCase("q=kol", "Köln")]
    [TestCase("q=a&field=dc_contributor&target=radio", "Ada Quill|Ada")]
    [TestCase("q=secr", "")]
    public async Task Suggestions_come_from_headings_and_words(string parameters, string texts) => Assert.That(
        string.Join('|', System.Text.Json.Nodes.JsonNode.Parse(await Server.Http.GetStringAsync("/suggest?" + parameters)).AsArray().Select(one => one["text"])), Is.EqualTo(texts)
            .IgnoreCase);

    [Test]
    public async Task Forms_come_from_the_configuration()
    {
        using var site = new Workspace().Catalogue("c", "title,subject\nOne,Two");
        site.Write("config/Metasearch.xml", """
            <metasearch><search>
              <forms>
                <form><formid>quick</formid><name xml:lang="en">Quick</name><itemid>few</itemid></form>
                <form><formid>simple</formid><itemid>few</itemid></form>
                <form><formid>deep</formid><name>Deep</name><itemid>few</itemid><rows>2</rows></form>
              </forms>
              <item><itemid>few</itemid><fields><field><id>dc_subject</id><name xml:lang="en">Topic</name></field><field><id>dc_title</id></field></fields></item>
            </search></metasearch>
            """);
        using var server = new TestServer(site);
        var (first, deep) = (await server.Http.PageAsync("/"), await server.Http.PageAsync("/search?form=deep&ui=de"));

        Assert.That((first.Text(".tabs a"), first.Text("[name=field] option")), Is.EqualTo(("Quick | Simple search | Deep", "Topic | Title")));
        Assert.That((deep.QuerySelectorAll(".rows .row").Length, deep.Text("[name=attr2] option")), Is.EqualTo((2, "Thema | Titel")));
    }
}
