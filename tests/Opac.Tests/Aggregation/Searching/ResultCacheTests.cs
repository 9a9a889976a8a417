using System.Globalization;
using System.Web;
using Microsoft.AspNetCore.Http;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Tests.Aggregation.Searching;

/// <summary>What a live archive has sent is kept for a while, so that paging does not ask for it again.</summary>
internal sealed class ResultCacheTests : WorkspaceTest
{
    [TestCase("", "1 21")]
    [TestCase("<limits cache='0'/>", "1 1 21 1")]
    public async Task Records_are_fetched_and_cached_cachenumber_at_a_time(string limits, string expectedStarts)
    {
        using var site = FakeSite.Serving(AnswerWithNumberedRecords);
        using var server = new TestServer(Site.WriteTarget("s", $"<server url='{site.Address}'/>{limits}", "sru"));

        foreach (var offset in new[] { 0, 10, 20, 0 })
        {
            var page = await server.SearchAsync("a", $"&offset={offset}");
            Assert.That(page.Column("identifier")[0], Is.EqualTo($"{offset + 1}"));
        }

        var starts = site.Requests.Select(request => HttpUtility.ParseQueryString(request)["startRecord"]);
        Assert.That(string.Join(' ', starts), Is.EqualTo(expectedStarts));
    }

    [Test]
    public async Task A_cached_count_does_not_stand_in_for_a_sorted_page()
    {
        using var site = FakeSite.Searching([
            Sample.Record("z", "title=Zoo news"),
            Sample.Record("a", "title=Art news"),
        ]);
        Site.WriteTarget(
            "w",
            site.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title"),
            "web"
        );
        using var server = new TestServer(Site);
        await server.SearchAsync("news", "&sort=title&limit=0");

        var page = await server.SearchAsync("news", "&sort=title");

        Assert.That(page.Column("identifier"), Is.EqualTo(new[] { "a", "z" }));
    }

    [Test]
    public void The_cache_stays_within_its_bound()
    {
        const int OneMegabyte = 1024 * 1024;
        using var cache = new ResultCache(OneMegabyte);
        Record[] largeResult = [Sample.Record("1", "description=" + new string('a', 50_000))];
        var keys = Enumerable.Range(0, 100).ToList();

        foreach (var key in keys)
        {
            cache.Set(key, largeResult, largeResult, TimeSpan.FromHours(1));
        }

        var keptCount = keys.Count(key => cache.Get<Record[]>(key) is not null);
        Assert.That(keptCount, Is.InRange(1, 10));
    }

    /// <summary>Answers an SRU request with records whose identifiers are their positions in the result.</summary>
    private static string AnswerWithNumberedRecords(HttpContext context)
    {
        var start = int.Parse(context.Request.Query["startRecord"], CultureInfo.InvariantCulture);
        var count = int.Parse(context.Request.Query["maximumRecords"], CultureInfo.InvariantCulture);
        var records = Enumerable
            .Range(start, count)
            .Select(number => $"<record><recordData><dc><identifier>{number}</identifier></dc></recordData></record>");
        return "<searchRetrieveResponse><numberOfRecords>99</numberOfRecords>"
            + $"<records>{string.Concat(records)}</records></searchRetrieveResponse>";
    }
}
