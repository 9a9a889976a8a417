using System.Text.Json.Nodes;

namespace Opac.Tests.Access.Pages;

/// <summary>The search forms and the page of results, read without a browser.</summary>
internal sealed class SearchPageTests : PagesTest
{
    [TestCase("q=moon&target=wreck", "No archive answered")]
    [TestCase("q=zebra", "No hits so far, but not every archive answered in full")]
    [TestCase("q=zebra&target=radio", "No hits")]
    [TestCase("q=moon", "3 hits, but not every archive answered in full")]
    [TestCase("q=blue&target=radio&ui=fr", "1 résultat")]
    public async Task A_failure_is_never_shown_as_no_hits(string parameters, string heading)
    {
        var page = await GetPageAsync("/search?" + parameters);

        Assert.That(page.Text(".summary h2"), Is.EqualTo(heading));
    }

    [Test]
    public async Task The_overview_gives_each_count_or_failure_and_leads_to_one_archive()
    {
        var page = await GetPageAsync("/search?q=moon+OR+koln&match=exact");
        Assert.That(page.Texts(".overview li")[..3], Is.EqualTo(new[] { "Radio 3", "TV 1", "web 0" }));
        Assert.That(page.Text(".overview summary"), Is.EqualTo("It is not available at the moment."));

        var tvResults = await GetPageAsync(page.LinkAddress("TV"));
        Assert.That(tvResults.Text(".records h3"), Is.EqualTo("Große Straße in Köln"));
    }

    [TestCase("q=+&chosen=1&target=tv", 200, "Type something to search for")]
    [TestCase("q=moon&chosen=1", 200, "Tick at least one archive")]
    [TestCase("q=moon+AND&match=exact&ui=de", 400, "An Position 9: Nach „AND“ fehlt")]
    [TestCase("from=1970&to=1960", 400, "The range '1970..1960' ends before it starts")]
    [TestCase("q=moon&within=(", 400, "never closed")]
    [TestCase("q=moon&size=1001", 400, "from 1 to 1,000")]
    [TestCase("q=moon&match=fuzzy", 400, "The match cannot be 'fuzzy'")]
    [TestCase("q=moon&loosen=x", 400, "loosen")]
    [TestCase("q=moon&page=x", 400, "'page' cannot be 'x'")]
    [TestCase("q=moon&years=19x", 400, "'19x' for 'years'")]
    [TestCase("q=moon&f.subject=--", 400, "'--' for 'f.subject'")]
    [TestCase("term1=moon&attr1=dc_colour", 400, "'dc_colour' for 'attr1'")]
    [TestCase("q=moon&target=vault", 400, "There is no archive 'vault'. Expected one of: radio, tv, web, wreck.")]
    [TestCase("collection=hidden", 400, "There is no collection 'hidden'. Expected one of: space, late.")]
    public async Task What_is_no_search_gets_a_message(string parameters, int status, string message)
    {
        var page = await GetPageAsync("/search?" + parameters, status);

        Assert.That(page.Text("#fault"), Does.Contain(message));
    }

    [Test]
    public async Task A_syntax_error_is_marked_in_its_row()
    {
        var page = await GetPageAsync("/search?term1=moon&term2=a+(b&match=forms", status: 400);

        Assert.That(page.QuerySelector("#fault code").InnerHtml, Is.EqualTo("a <mark>(</mark>b"));
        Assert.That(page.QuerySelector("[aria-invalid]").GetAttribute("name"), Is.EqualTo("term2"));
    }

    [Test]
    public async Task Classic_parameters_work_by_get_and_post()
    {
        const string Parameters = "Inst1=radio&Inst7=tv&attr1=dc_title&term1=landing+OR+space&Language=de";
        using var form = new StringContent(Parameters, encoding: null, "application/x-www-form-urlencoded");

        using var postResponse = await Server.Http.PostAsync("/search", form);
        var pageByPost = await Html.ReadPageAsync(postResponse);
        var pageByGet = await GetPageAsync("/search?" + Parameters);
        var pageWithoutArchives = await GetPageAsync("/search?attr1=dc_title&term1=moon");

        Assert.That(pageByGet.Text(".summary h2"), Is.EqualTo("1 Treffer"));
        Assert.That(pageByPost.Text(".summary h2"), Is.EqualTo("1 Treffer"));
        Assert.That(postResponse.RequestMessage.RequestUri.Query, Does.Contain("attr1=dc_title"));
        Assert.That(pageWithoutArchives.Text(".understood"), Does.Contain("No archive was chosen"));
    }

    [Test]
    public async Task Snippets_show_the_words_that_were_found_in_the_record_s_language()
    {
        var englishResults = await GetPageAsync("/search?q=%22moon+is%22+quill+NOT+%22waited%22");
        var hit = englishResults.QuerySelector(".records li");
        Assert.That(hit.Texts("mark"), Is.EqualTo(new[] { "moon is", "Quill" }));
        Assert.That(hit.Text(".snippet"), Does.StartWith("… ").And.EndWith("Then the moon is reached."));
        Assert.That(hit.Text(".snippet"), Has.Length.LessThan(300));

        var germanResults = await GetPageAsync("/search?q=koeln");
        var germanTitle = germanResults.QuerySelector("h3 a[lang=de]");
        Assert.That(germanTitle.InnerHtml, Is.EqualTo("Große Straße in <mark>Köln</mark>"));
    }

    [Test]
    public async Task Page_links_follow_the_configuration()
    {
        var page = await GetPageAsync("/search?q=serial&target=tv&page=5");

        Assert.That(page.Texts(".pager a"), Is.EqualTo(new[] { "Previous", "4", "5", "6", "Next" }));
    }

    [Test]
    public async Task Facets_join_spellings_and_find_what_they_count()
    {
        string[] expectedFacets = ["Space 3", "Space travel 1", "Ada Quill 3", "English 5", "Apollo 2"];

        var page = await GetPageAsync("/search?q=*&target=radio,tv");
        Assert.That(page.Texts(".facets .counts li"), Is.SupersetOf(expectedFacets).IgnoreCase);
        Assert.That(page.QuerySelector(".sample"), Is.Null);

        var refinedResults = await GetPageAsync(page.LinkAddress("Ada Quill"));
        Assert.That(refinedResults.Text(".summary h2"), Is.EqualTo("3 hits"));
    }

    [Test]
    public async Task Counts_from_a_remote_sample_say_so()
    {
        var page = await GetPageAsync("/search?q=tide");

        Assert.That(page.Text(".sample p"), Is.EqualTo("web: 20 of 30 hits were counted."));
        Assert.That(page.Text(".facets .counts li"), Is.EqualTo("1971 20+ | Sea 20+"));
    }

    [TestCase("q=mooon+landnig", "moon landing")]
    [TestCase("q=title:strase", "title:Straße")]
    [TestCase("q=secrat", "")]
    [TestCase("q=bleu+koln", "")]
    public async Task Did_you_mean_offers_only_what_finds_something(string parameters, string offer)
    {
        var page = await GetPageAsync("/search?match=exact&" + parameters);

        Assert.That(page.Text(".correction a"), Is.EqualTo(offer));
    }

    [TestCase("q=spa", "Space|Space travel")]
    [TestCase("q=the+bl", "The blue moon")]
    [TestCase("q=kol", "Köln")]
    [TestCase("q=a&field=dc_contributor&target=radio", "Ada Quill|Ada")]
    [TestCase("q=secr", "")]
    public async Task Suggestions_come_from_headings_and_words(string parameters, string expected)
    {
        var suggestions = JsonNode.Parse(await Server.Http.GetStringAsync("/suggest?" + parameters)).AsArray();

        var offered = string.Join('|', suggestions.Select(suggestion => suggestion["text"]));
        Assert.That(offered, Is.EqualTo(expected).IgnoreCase);
    }

    [Test]
    public async Task Forms_come_from_the_configuration()
    {
        const string Configuration = """
            <metasearch>
              <search>
                <forms>
                  <form><formid>quick</formid><name xml:lang="en">Quick</name><itemid>few</itemid></form>
                  <form><formid>simple</formid><itemid>few</itemid></form>
                  <form><formid>deep</formid><name>Deep</name><itemid>few</itemid><rows>2</rows></form>
                </forms>
                <item>
                  <itemid>few</itemid>
                  <fields>
                    <field><id>dc_subject</id><name xml:lang="en">Topic</name></field>
                    <field><id>dc_title</id></field>
                  </fields>
                </item>
              </search>
            </metasearch>
            """;
        using var site = new Workspace().AddCatalogue("c", "title,subject\nOne,Two");
        site.Write("config/Metasearch.xml", Configuration);
        using var server = new TestServer(site);

        var firstForm = await server.Http.GetPageAsync("/");
        var deepForm = await server.Http.GetPageAsync("/search?form=deep&ui=de");

        using (Assert.EnterMultipleScope())
        {
            Assert.That(firstForm.Text(".tabs a"), Is.EqualTo("Quick | Simple search | Deep"));
            Assert.That(firstForm.Text("[name=field] option"), Is.EqualTo("Topic | Title"));
            Assert.That(deepForm.QuerySelectorAll(".rows .row"), Has.Exactly(2).Items);
            Assert.That(deepForm.Text("[name=attr2] option"), Is.EqualTo("Thema | Titel"));
        }
    }
}
