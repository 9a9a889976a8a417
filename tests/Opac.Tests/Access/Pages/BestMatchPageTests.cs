using AngleSharp.Html.Dom;

namespace Opac.Tests.Access.Pages;

/// <summary>What a researcher sees of the best match: the hits, what was done to find them, and the ways on.</summary>
internal sealed class BestMatchPageTests : OwnServerTest
{
    private const string Titles = ".records h3";
    private const string Heading = ".summary h2";
    private const string Notices = ".notices li";

    private const string Rows = """
        identifier,title,date,subject,description
        W1,War at the end of the world,1980,,
        W2,World at War,1973,,"A long account of six years, told in many parts by those who lived through them"
        T1,Toyota develops a car that runs on hydrogen,2014,Science,
        T2,Hydrogen balloons,1990,Travel,
        T3,Hydorgen from water,2020,Science,
        P1,Talks: a) sea b) land,1960,,
        P2,WAITING IS NOT EASY,1961,,
        P3,READY OR NOT,1962,,
        D1,Drought in the north,1976,,
        D2,Flood in the south,1977,,
        N1,Tagesschau,2014-03-11,,
        N2,Tagesschau,2014-03-12,,
        F1,Farmers at market,1950,,
        F2,The farmer and the B.B.C.,1951,,
        """;

    [SetUp]
    public void Fill() => Site.AddCatalogue("radio", Rows);

    [Test]
    public async Task The_title_that_equals_the_query_comes_first()
    {
        var page = await SearchAsync("world at war");

        Assert.That(page.Text(Titles), Is.EqualTo("World at War | War at the end of the world"));
        Assert.That(page.Text(Heading), Is.EqualTo("2 hits"));
    }

    [Test]
    public async Task A_hit_that_lacks_a_word_says_which()
    {
        var page = await SearchAsync("toyota builds hydrogen cars");

        var first = page.QuerySelector(".records li");
        Assert.That(first.Text("h3"), Is.EqualTo("Toyota develops a car that runs on hydrogen"));
        Assert.That(first.Text(".missing"), Is.EqualTo("Lacks: builds"));
        Assert.That(page.Text(Notices), Does.EndWith("The first here lacks: builds."));
        Assert.That(page.Text(Heading), Is.EqualTo("2 hits (with near matches)"));
    }

    [Test]
    public async Task Dividers_part_the_hits_in_any_order([Values("relevance", "date", "-date", "title")] string sort)
    {
        var rows = Enumerable.Range(1, 12).Select(number => $"\nHydrogen {number},{1965 + (5 * number)}");
        Site.AddCatalogue("tv", "title,date\nToyota hydrogne,2000" + string.Concat(rows));

        var page = await SearchAsync("toyota hydrogne", "&sort=" + sort);

        string[] expected =
        [
            "Toyota hydrogne",
            "With a corrected spelling",
            "Toyota develops a car that runs on hydrogen",
            "With only some of the words",
        ];
        var lines = page.Texts(".divider, .records h3");
        Assert.That(lines[..4], Is.EqualTo(expected));
        Assert.That(lines[4..], Is.Not.Empty.And.All.StartsWith("Hydrogen"));
    }

    [Test]
    public async Task A_rare_spelling_keeps_its_hits_first_and_the_common_one_is_offered()
    {
        var reports = Enumerable.Range(1, 536).Select(number => $"Afghanistan {number}\n");
        Site.AddCatalogue("news", "title\n" + string.Concat(reports) + "Afganistan today\nAfganistan tonight");

        var page = await SearchAsync("Afganistan");
        var offered = await FollowAsync(page, "Afghanistan");

        Assert.That(page.Texts(Titles)[..2], Is.All.StartsWith("Afganistan"));
        Assert.That(offered.Text(Heading), Is.EqualTo("536 hits"));
    }

    [Test]
    public async Task Several_corrections_are_offered_in_one_link()
    {
        var page = await SearchAsync("hydrogne ballons");

        Assert.That(page.Text(".correction a"), Is.EqualTo("Hydrogen balloons").IgnoreCase);
    }

    [Test]
    public async Task A_pasted_title_is_found_as_plain_words_and_then_also_exactly(
        [Values("Talks: a) sea b) land", "WAITING IS NOT EASY", "READY OR NOT")] string title
    )
    {
        var page = await SearchAsync(title);
        var exact = await FollowAsync(page, "Exact search");

        Assert.That(page.Texts(Titles)[0], Is.EqualTo(title));
        Assert.That(page.Text(Notices), Does.Contain("plain words"));
        Assert.That(page.Text(".understood"), Does.Not.Contain("but not"));
        Assert.That(exact.Text(Titles), Is.EqualTo(title));
    }

    [TestCase("drought or flood", "drought OR flood")]
    [TestCase("drought ODER flood", "drought OR flood")]
    public async Task A_word_that_may_be_an_operator_is_offered_as_one(string typed, string offer)
    {
        var page = await FollowAsync(await SearchAsync(typed), offer);

        Assert.That(page.Text(Heading), Is.EqualTo("2 hits"));
    }

    [Test]
    public async Task A_day_is_also_searched_as_a_date()
    {
        var page = await SearchAsync("tagesschau 11.03.2014");

        Assert.That(page.Text(".records .date"), Is.EqualTo("11 March 2014"));
        Assert.That(page.Text(Notices), Does.Contain("also searched as a date"));
    }

    [TestCase("farmer market", "Farmers | market")]
    [TestCase("bbc", "B.B.C")]
    [TestCase("ballons", "balloons")]
    public async Task Forms_and_corrections_are_highlighted(string query, string expected)
    {
        var page = await SearchAsync(query);

        Assert.That(page.QuerySelector(".records li").Text("mark"), Is.EqualTo(expected));
    }

    [Test]
    public async Task The_exact_search_is_one_click_away_and_so_is_the_way_back()
    {
        var exact = await FollowAsync(await SearchAsync("farmer"), "Exact search");
        var best = await FollowAsync(exact, "Include other forms");

        Assert.That(exact.Text(Heading), Is.EqualTo("1 hit"));
        Assert.That(best.Text(Heading), Is.EqualTo("2 hits"));
    }

    [Test]
    public async Task The_exact_search_still_excludes_the_word_after_a_minus()
    {
        var exact = await FollowAsync(await SearchAsync("hydrogen -balloons"), "Exact search");

        Assert.That(exact.QuerySelector("[name=q]").GetAttribute("value"), Is.EqualTo("hydrogen NOT balloons"));
    }

    [Test]
    public async Task Every_link_and_form_keeps_the_mode()
    {
        var page = await SearchAsync("hydrogen", "&match=exact&size=1");

        var links = page.QuerySelectorAll("main a[href^='/search']:not(.mode a)");
        var exportAddress = page.QuerySelector("form[action^='/export']").GetAttribute("action");
        var modes = page.QuerySelectorAll("form[action='/search']").Select(form => form.QuerySelector("[name=match]"));
        Assert.That(links.Select(link => link.GetAttribute("href")), Is.Not.Empty.And.All.Contains("match=exact"));
        Assert.That(exportAddress, Does.Contain("match=exact"));
        Assert.That(modes.Select(input => input?.GetAttribute("value")), Is.EqualTo(new[] { "exact", "exact" }));
    }

    [TestCase("", "In any form, and near matches")]
    [TestCase("&match=forms", "In any form")]
    [TestCase("&match=EXACT", "Exactly as typed")]
    public async Task The_advanced_form_offers_the_modes(string parameters, string expected)
    {
        var page = await SearchAsync("farmer", "&form=advanced" + parameters);

        Assert.That(page.Text("select[name=match] [selected]"), Is.EqualTo(expected));
    }

    [Test]
    public async Task A_facet_leads_to_as_many_records_as_it_counted([Values(0, 12)] int furtherHits)
    {
        var rows = Enumerable.Range(1, furtherHits).Select(number => $"\nToyota and hydrogen {number},Cars");
        Site.AddCatalogue("tv", "title,subject\nToyota in Japan,Science" + string.Concat(rows));
        var page = await SearchAsync("toyota hydrogen");
        var facet = page.Texts(".facets li").Single(text => text.StartsWith("Science", StringComparison.Ordinal));

        var refined = await FollowAsync(page, "Science");

        Assert.That(facet, Is.EqualTo(furtherHits == 0 ? "Science 2" : "Science 1"));
        Assert.That($"Science {refined.Texts(Titles).Length}", Is.EqualTo(facet));
    }

    [Test]
    public async Task An_archive_leads_to_as_many_records_as_it_counted_and_the_next_search_is_loosened_again()
    {
        var rows = Enumerable.Range(1, 12).Select(number => $"\nToyota and hydrogen {number}");
        Site.AddCatalogue("tv", "title" + string.Concat(rows));

        var radio = await FollowAsync(await SearchAsync("toyota hydrogen"), "radio");
        var loosened = await FollowAsync(radio, "Include near matches");

        Assert.That(radio.Text(Heading), Is.EqualTo("1 hit"));
        Assert.That(radio.QuerySelector("form.search :is([name=match], [name=loosen])"), Is.Null);
        Assert.That(loosened.Text(Heading), Is.EqualTo("2 hits (with near matches)"));
    }

    [Test]
    public async Task An_export_of_all_hits_has_no_near_matches_and_the_page_says_so()
    {
        var page = await SearchAsync("toyota hydrogen");

        var csv = await Server.Http.GetStringAsync(page.QuerySelector(".list form").GetAttribute("action"));

        Assert.That(page.Text(Titles), Does.Contain("Hydrogen balloons"));
        Assert.That(page.Text(".export p"), Does.Contain("only the records that have all the words"));
        Assert.That(csv, Does.Contain("Toyota").And.Not.Contain("balloons"));
    }

    [Test]
    public async Task The_query_log_counts_a_search_with_only_near_matches_as_fruitless()
    {
        var boss = await NewUserAsync("boss", "admin");
        await boss.GoAsync("/search?q=ballons");

        await boss.GoAsync("/admin/queries");
        Assert.That(boss.Page.Text("figcaption"), Is.EqualTo("1 search, of which 1 found nothing"));

        await boss.FollowAsync("ballons");
        Assert.That(boss.Page.Text(Heading), Is.EqualTo("No hits"));
    }

    [TestCase("wom?n", "words that fit wom?n")]
    [TestCase("*nachrichten", "words that fit *nachrichten")]
    [TestCase("format.extent:>0:20:00", "longer than 0:20:00")]
    [TestCase("format.extent:<1:30:00", "shorter than 1:30:00")]
    [TestCase("format.extent:>=26:00:00", "26:00:00 or longer")]
    [TestCase("format.extent:..0:20:00", "0:20:00 or shorter")]
    [TestCase("format.extent:0:05:00..0:10:00", "between 0:05:00 and 0:10:00 long")]
    public async Task Patterns_and_running_times_are_put_into_words(string query, string expected)
    {
        var page = await SearchAsync(query);

        Assert.That(page.Text(".understood .clause"), Does.EndWith(expected));
    }

    [Test]
    public async Task Every_example_of_the_help_is_a_valid_query([Values("en", "de", "fr")] string language)
    {
        var help = await Server.Http.GetPageAsync("/help?ui=" + language);

        foreach (var example in help.Texts(".help dt"))
        {
            var page = await SearchAsync(example);
            Assert.That(page.Text(Notices), Does.Not.Contain("plain words"), example);
        }
    }

    private Task<IHtmlDocument> SearchAsync(string query, string parameters = "") =>
        Server.Http.GetPageAsync($"/search?q={Uri.EscapeDataString(query)}{parameters}");

    private Task<IHtmlDocument> FollowAsync(IHtmlDocument page, string link) =>
        Server.Http.GetPageAsync(page.LinkAddress(link));
}
