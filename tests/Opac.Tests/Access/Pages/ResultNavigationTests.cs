using AngleSharp.Html.Dom;

namespace Opac.Tests.Access.Pages;

/// <summary>The links on a record that lead back to its result, and to the hits before and after it.</summary>
internal sealed class ResultNavigationTests : PagesTest
{
    private const string Position = ".steps span";

    [TestCase("q=serial&target=tv&sort=title", "Serial part 10", "Serial part 11", "11 of 1,234")]
    [TestCase("q=tide&size=20", "Tide table 20", "Tide table 21", "21 of 30")]
    public async Task Next_and_previous_cross_the_border_of_a_page(
        string parameters,
        string lastTitle,
        string nextTitle,
        string nextPosition
    )
    {
        var results = await GetPageAsync("/search?" + parameters);
        var last = await GetPageAsync(results.LinkAddress(lastTitle));

        var next = await FollowAsync(last, "Next");
        Assert.That(next.Text("h1"), Is.EqualTo(nextTitle));
        Assert.That(next.Text(Position), Is.EqualTo(nextPosition));

        var previous = await FollowAsync(next, "Previous");
        Assert.That(previous.Text("h1"), Is.EqualTo(lastTitle));
    }

    [Test]
    public async Task The_way_back_leads_to_the_hit_on_its_page()
    {
        var results = await GetPageAsync("/search?q=serial&target=tv&not.years=1964&sort=title&size=5&page=2&ui=fr");
        var record = await FollowAsync(await FollowAsync(results, "Serial part 10"), "Suivante");

        var address = record.LinkAddress("Retour aux résultats");

        Assert.That(
            address,
            Is.EqualTo("/search?q=serial&target=tv&not.years=1964&sort=title&size=5&page=3&ui=fr#hit-11")
        );
        Assert.That((await GetPageAsync(address)).Text("#hit-11 h3"), Is.EqualTo("Serial part 11"));
    }

    [Test]
    public async Task The_only_hit_has_no_neighbours_and_its_own_address_stays_clean()
    {
        var cleanAddress = Server.Address + "/record?target=radio&id=R2";

        var record = await FollowAsync(await GetPageAsync("/search?q=blue"), "The blue moon");

        Assert.That(record.Text(".steps > *"), Is.EqualTo("Back to the results | 1 of 1"));
        Assert.That(record.Text("#citation"), Does.EndWith(cleanAddress));
        Assert.That(record.QuerySelector("[rel=canonical]").GetAttribute("href"), Is.EqualTo(cleanAddress));
    }

    [TestCase("hit=0&of=3&search=q%3Dmoon")]
    [TestCase("hit=4&of=3&search=q%3Dmoon")]
    [TestCase("hit=x&of=3&search=q%3Dmoon")]
    [TestCase("hit=1&search=q%3Dmoon")]
    [TestCase("hit=99999999999&of=99999999999&search=q%3Dmoon")]
    [TestCase("hit=2147483647&of=2147483648&search=q%3Dmoon")]
    [TestCase("hit=1&of=3")]
    [TestCase("hit=1&of=3&search=%25%00")]
    [TestCase("hit=1&of=3&search=q%3D(")]
    [TestCase("hit=1&of=3&search=q%3Dmoon%26size%3D0")]
    [TestCase("hit=1&of=3&search=q%3Dmoon%26target%3Dvault")]
    [TestCase("hit=1&of=3&search=collection%3Dgone")]
    public async Task A_mangled_or_stale_context_is_ignored(string parameters)
    {
        var record = await GetPageAsync("/record?target=radio&id=R1&" + parameters);

        Assert.That(record.Text("h1"), Is.EqualTo("Moon landing"));
        Assert.That(record.QuerySelector(".steps"), Is.Null);
    }

    [Test]
    public async Task A_step_past_the_end_of_a_list_that_has_shrunk_leads_to_the_results()
    {
        var record = await GetPageAsync("/record?target=radio&id=R1&hit=3&of=9&search=q%3Dmoon%26target%3Dradio");

        var next = await FollowAsync(record, "Next");

        Assert.That(next.Text(".summary h2"), Is.EqualTo("3 hits"));
    }

    [Test]
    public async Task A_hit_s_link_names_the_archives_that_did_not_answer()
    {
        var results = await GetPageAsync("/search?q=blue");

        Assert.That(results.LinkAddress("The blue moon"), Does.Contain("&late=wreck&"));
    }

    [Test]
    public async Task Neither_a_record_nor_a_step_waits_for_an_archive_that_had_not_answered()
    {
        var release = new TaskCompletionSource();
        using var hung = new FakeSite(async _ =>
        {
            await release.Task;
            return FakeSite.RenderResults(0, []);
        });
        var definition = hung.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title");
        using var site = new Workspace().AddCatalogue("here", "identifier,title\nA,Early moon\nB,Late moon");
        site.WriteTarget("hung", definition, "web", "timeout='600'");
        using var server = new TestServer(site);

        try
        {
            const string Context = "hit=1&of=2&late=hung&search=q%3Dmoon%26sort%3Dtitle";
            var record = await server.Http.GetPageAsync("/record?target=here&id=A&" + Context);
            Assert.That(hung.Requests, Is.Empty);

            var next = await server.Http.GetPageAsync(record.LinkAddress("Next"));
            Assert.That(next.Text("h1"), Is.EqualTo("Late moon"));
        }
        finally
        {
            release.SetResult();
        }
    }

    [Test]
    public async Task Only_the_search_itself_is_logged()
    {
        using var site = new Workspace().AddCatalogue("c", "title,subject\nEarly moon,Sky\nLate moon,Sky");
        using var server = new TestServer(site);
        var results = await server.Http.GetPageAsync("/search?q=moon&any.subject=Sky&sort=title");
        var recordAddress = results.LinkAddress("Early moon");

        var record = await server.Http.GetPageAsync(recordAddress);
        await server.Http.GetPageAsync(record.LinkAddress("Next"));
        server.Http.DefaultRequestHeaders.Referrer = new Uri(server.Address + recordAddress);
        await server.Http.GetPageAsync(record.LinkAddress("Back to the results"));

        Assert.That(server.Installation.Store.Queries.CreateReport(1).Latest, Has.Count.EqualTo(1));
    }

    private Task<IHtmlDocument> FollowAsync(IHtmlDocument page, string link) => GetPageAsync(page.LinkAddress(link));
}
