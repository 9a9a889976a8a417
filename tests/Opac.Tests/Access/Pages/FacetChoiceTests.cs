using AngleSharp.Html.Dom;

namespace Opac.Tests.Access.Pages;

/// <summary>Facets whose values are combined with OR or AND, or are excluded.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class FacetChoiceTests(StoreKind store) : OwnServerTest(store)
{
    private const string RadioRows = """
        identifier,title,subject,creator,date
        R1,Report one,Sea;Ships,Ada,1961
        R2,Report two,Sea,Bob,1962
        R3,Report three,Ships,Ada,1963
        R4,Report four,Music,Bob,1964
        R5,Report five,Music;Sea,Ada,
        """;

    private const string RadioMapping = """
        <mapping>
          <field to='identifier' from='identifier'/>
          <field to='title' from='title'/>
          <field to='subject' from='subject' split=';'/>
          <field to='creator' from='creator'/>
          <field to='date' from='date'/>
        </mapping>
        """;

    private const string Subjects = "#subject ~ ul:first-of-type li";
    private const string Chips = ".refinements a";

    [SetUp]
    public void Fill()
    {
        Site.AddCatalogue("radio", RadioRows, RadioMapping);
        Site.AddCatalogue("tv", "identifier,title\nV1,Report six");
        Site.AddCatalogue("vault", "identifier,title,subject\nS1,Report seven,Secrets", "<access groups='staff'/>");
    }

    [TestCase("f.subject=Sea&f.subject=Ships", "R1")]
    [TestCase("any.subject=Music&any.subject=Ships", "R1 R3 R4 R5")]
    [TestCase("any.subject=Music&any.subject=Ships&any.person=Bob", "R4")]
    [TestCase("any.subject=Music&any.subject=Ships&f.subject=Sea", "R1 R5")]
    [TestCase("any.subject=Sea&not.subject=Ships&not.person=Bob", "R5")]
    [TestCase("not.subject=Sea", "R3 R4 V1")]
    [TestCase("any.years=1961&any.years=1963..1964", "R1 R3 R4")]
    [TestCase("not.years=1961..1963", "R4 R5 V1")]
    [TestCase("any.subject=Sea&not.subject=Sea", "")]
    public async Task Refinements_choose_the_same_records_for_the_page_and_for_its_export(
        string parameters,
        string expected
    )
    {
        var page = await Server.Http.GetPageAsync("/search?" + parameters);
        var csv = await Server.Http.GetStringAsync("/export?" + parameters);

        var listed = page.QuerySelectorAll("[name=pick]").Select(box => box.GetAttribute("value").Split('=')[^1]);
        var exported = csv.Split("\r\n")[1..^1].Select(row => row.Split(',')[1]);
        Assert.That(string.Join(' ', listed.Order()), Is.EqualTo(expected));
        Assert.That(string.Join(' ', exported.Order()), Is.EqualTo(expected));
    }

    [Test]
    public async Task A_facet_is_counted_without_its_own_choice_but_with_all_others()
    {
        var page = await Server.Http.GetPageAsync("/search?q=report&any.person=Ada");

        page = await FollowAsync(page, "Music");
        Assert.That(page.Text(".summary h2"), Is.EqualTo("1 hit"));
        Assert.That(page.Text(Subjects), Is.EqualTo("Sea 2 | Ships 2 | Remove: Music 1"));

        page = await FollowAsync(page, "Ships");
        Assert.That(page.Text(".summary h2"), Is.EqualTo("3 hits"));
    }

    [Test]
    public async Task A_choice_without_hits_still_offers_the_other_values()
    {
        var page = await Server.Http.GetPageAsync("/search?q=four&any.subject=Sea");

        Assert.That(page.Text(Subjects), Is.EqualTo("Remove: Sea | Music 1"));
    }

    [Test]
    public async Task Alternatives_can_be_turned_into_requirements_and_back()
    {
        var page = await Server.Http.GetPageAsync("/search?q=report&any.subject=Sea");

        page = await FollowAsync(page, "All of these (Subjects)");
        Assert.That(page.LinkAddress("Ships"), Is.EqualTo("/search?q=report&f.subject=Sea&f.subject=Ships"));

        page = await FollowAsync(page, "Ships");
        var address = page.LinkAddress("Any of these (Subjects)");
        Assert.That(address, Is.EqualTo("/search?q=report&any.subject=Sea&any.subject=Ships"));
    }

    [TestCase("Exclude Sea", "3 hits", "Remove: Subject: without Sea")]
    [TestCase("Exclude 1962", "5 hits", "Remove: without 1962")]
    [TestCase("Exclude radio", "1 hit", "Remove: Archive: tv")]
    public async Task A_value_is_excluded_until_its_chip_is_removed(string link, string total, string chip)
    {
        var page = await Server.Http.GetPageAsync("/search?q=report");

        page = await Server.Http.GetPageAsync(page.QuerySelector($"[aria-label='{link}']").GetAttribute("href"));
        Assert.That(page.Text(".summary h2"), Is.EqualTo(total));
        Assert.That(page.LinkAddress(chip), Is.EqualTo("/search?q=report"));
    }

    [Test]
    public async Task Other_years_are_offered_beside_a_chosen_one()
    {
        var page = await Server.Http.GetPageAsync("/search?q=report&any.years=1961");

        page = await Server.Http.GetPageAsync(page.QuerySelector(".periods li:last-child a").GetAttribute("href"));

        Assert.That(page.Text(Chips), Is.EqualTo("Remove: 1961 | Remove: or 1964"));
        Assert.That(page.Text(".periods li"), Is.EqualTo("Remove: 1961 1 | 1962 1 | 1963 1 | Remove: 1964 1"));
    }

    [Test]
    public async Task A_chosen_period_that_is_no_bar_is_listed_too()
    {
        var page = await Server.Http.GetPageAsync("/search?q=report&any.years=1960..1962");

        Assert.That(page.Text(".periods .chosen"), Is.EqualTo("Remove: 1960–1962 2"));
        Assert.That(page.Text(".histogram .faint"), Is.EqualTo("1963 | 1964"));
    }

    [Test]
    public async Task The_other_archives_that_the_reader_may_search_are_offered_with_their_counts()
    {
        var page = await Server.Http.GetPageAsync("/search?q=report&target=tv&not.person=Bob");
        Assert.That(page.Text(".left-out li"), Is.EqualTo("radio 3"));

        page = await FollowAsync(page, "radio");
        Assert.That(page.Text(".summary h2"), Is.EqualTo("4 hits"));
    }

    [Test]
    public async Task Choices_last_through_sorting_and_paging_and_reach_the_history_and_an_alert()
    {
        var ada = await NewUserAsync("ada");
        await ada.GoAsync("/search?q=report&any.subject=Music&any.subject=Ships&not.person=Bob&size=2");

        await ada.FollowAsync("By title");
        await ada.FollowAsync("Next");
        Assert.That(ada.Page.Text(".records h3"), Is.EqualTo("Report three"));

        await ada.FollowAsync("Alert me");
        var alertQuery = ada.Page.QuerySelector("input[value*=Music]").GetAttribute("value");
        Assert.That(Site.FindIdentifiers(alertQuery), Is.EquivalentTo(new[] { "R1", "R3", "R5" }));

        await ada.GoAsync("/account/history");
        Assert.That(ada.Page.Text(".lines a"), Is.EqualTo("report · Subject: Music or Ships · Person: without Bob"));
    }

    [Test]
    public async Task Counting_the_other_values_asks_a_live_archive_nothing_that_it_has_answered()
    {
        using var remote = FakeSite.Searching([
            Sample.Record("W1", "title=Tide table", "subject=Sea"),
            Sample.Record("W2", "title=Tide song", "subject=Music"),
        ]);
        var mapping = FakeSite.Mapping("identifier", "title", "subject");
        Site.WriteTarget("web", remote.RequestElement + FakeSite.ResultsElement + mapping, "web");
        var page = await Server.Http.GetPageAsync("/search?q=tide");

        page = await FollowAsync(page, "Sea");

        Assert.That(page.Text(Subjects), Is.EqualTo("Music 1 | Remove: Sea 1"));
        Assert.That(remote.Requests, Is.Unique);
    }

    [Test]
    public async Task A_live_archive_that_is_left_out_is_offered_but_not_asked()
    {
        using var remote = FakeSite.Searching([]);
        Site.WriteTarget("web", remote.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("title"), "web");

        var page = await Server.Http.GetPageAsync("/search?q=report&target=radio,tv&any.subject=Sea");

        Assert.That(page.Text(".left-out li"), Is.EqualTo("web"));
        Assert.That(page.Text(Chips), Is.EqualTo("Remove: Subject: Sea | Remove: Archive: without web"));
        Assert.That(remote.Requests, Is.Empty);
    }

    [TestCase("any.years=19x", "'19x' for 'any.years'")]
    [TestCase("not.subject=--", "'--' for 'not.subject'")]
    public async Task A_bad_value_is_named_with_its_parameter(string parameters, string message)
    {
        var page = await Server.Http.GetPageAsync("/search?q=report&" + parameters, status: 400);

        Assert.That(page.Text("#fault"), Does.Contain(message));
    }

    private Task<IHtmlDocument> FollowAsync(IHtmlDocument page, string link) =>
        Server.Http.GetPageAsync(page.LinkAddress(link));
}
