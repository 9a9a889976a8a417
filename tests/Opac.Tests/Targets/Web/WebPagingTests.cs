using Microsoft.AspNetCore.Http;

namespace Opac.Tests.Targets.Web;

/// <summary>A web target follows a site's list of hits from page to page.</summary>
internal sealed class WebPagingTests : WebTest
{
    private static readonly string IdentifierMapping = FakeSite.Mapping("identifier");

    [TestCase("&amp;page={page}", "")]
    [TestCase("&amp;from={offset}", "")]
    [TestCase("&amp;first={start}", "total='#count'")]
    [TestCase("", "next='a.next'")]
    public void Pages_go_by_number_offset_or_link(string pagingParameter, string resultsAttribute)
    {
        using var site = FakeSite.Serving(AnswerWithOneOfTwoPages);
        var request = $"<request url='{site.Address}/?q={{query}}{pagingParameter}'/>";
        var results = $"<results item='li' none='.none' {resultsAttribute}/>";
        Site.WriteTarget("w", request + results + IdentifierMapping, "web");

        Assert.That(Site.FindIdentifiers("a"), Is.EqualTo(new[] { "1", "2", "3", "4", "5", "6" }));
        Assert.That(Site.SearchOutcome("a", "--limit", "2"), Is.EqualTo("ok 6"));
    }

    [TestCase("<h1>Database error</h1>", "partial 10 Its page 2 is not recognised")]
    [TestCase(null, "partial 10 Its second page repeats its first")]
    [TestCase("<ul></ul>", "ok 10")]
    [TestCase("<ul><li><p class=identifier>9<li><p class=identifier>10</ul>", "ok 11")]
    public void Without_a_total_the_second_page_has_to_show_how_the_list_goes_on(string secondPage, string outcome)
    {
        var firstPage = FakeSite.RenderResults(
            10,
            Enumerable.Range(0, 10).Select(number => Sample.Record($"{number}"))
        );
        secondPage ??= firstPage;
        using var site = FakeSite.Serving(context => context.Request.Query["page"] == "1" ? firstPage : secondPage);
        Site.WriteTarget("w", site.RequestElement + "<results item='li' none='.none'/>" + IdentifierMapping, "web");

        Assert.That(Site.SearchOutcome("a"), Does.StartWith(outcome));
    }

    [Test]
    public void Episodes_that_look_alike_all_count()
    {
        const int SitePageSize = 10;
        var episodes = Enumerable.Range(0, 35).Select(number => Sample.Record($"{number}", "title=Harbour news"));
        using var site = FakeSite.Searching([.. episodes], SitePageSize);
        Site.WriteTarget("w", site.RequestElement + FakeSite.ResultsElement + TitleMapping, "web");

        Assert.That(Site.SearchOutcome("title:harbour"), Is.EqualTo("ok 35"));
        Assert.That(Site.FindIdentifiers("harbour").Distinct().Count(), Is.EqualTo(35));
    }

    [Test]
    public void A_site_that_ignores_the_page_number_is_partial()
    {
        using var site = FakeSite.Serving(_ => FakeSite.RenderResults(9, [Sample.Record("1"), Sample.Record("2")]));
        Site.WriteTarget("w", site.RequestElement + FakeSite.ResultsElement + IdentifierMapping, "web");

        var outcome = Site.SearchOutcome("a");

        Assert.That(outcome, Is.EqualTo("partial 9 Only the first 2 of its 9 hits could be fetched: it sent no more."));
    }

    /// <summary>Lists three of six records. The first page links to the second.</summary>
    private static string AnswerWithOneOfTwoPages(HttpContext context)
    {
        const int Total = 6;
        const int PageSize = 3;
        var offset = ReadOffset(context.Request.Query, PageSize);
        var records = Enumerable
            .Range(1, Total)
            .Skip(offset)
            .Take(PageSize)
            .Select(number => Sample.Record($"{number}"));
        var nextLink = offset == 0 ? $"<a class=next href='?from={PageSize}'>More</a>" : "";
        return FakeSite.RenderResults(Total, records) + nextLink;
    }

    private static int ReadOffset(IQueryCollection parameters, int pageSize)
    {
        if (int.TryParse(parameters["from"], out var offset))
        {
            return offset;
        }

        if (int.TryParse(parameters["first"], out var firstPosition))
        {
            return firstPosition - 1;
        }

        return int.TryParse(parameters["page"], out var page) ? (page - 1) * pageSize : 0;
    }
}
