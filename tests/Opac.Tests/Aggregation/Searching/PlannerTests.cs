using System.Web;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Tests.Aggregation.Searching;

/// <summary>A live archive is sent as much of a query as it understands, and Opac checks the rest itself.</summary>
internal sealed class PlannerTests : WorkspaceTest
{
    private const string FullSyntax =
        "<syntax and=' AND ' or=' OR ' not=' NOT ' phrase='\"{}\"' prefix='{}*'/>"
        + "<index element='title' as='ti:{}'/><index element='date' as='yr:{}'/>";

    private static readonly List<Record> Records =
    [
        Sample.Record("1", "title=Harbour lights", "description=The moon landing"),
        Sample.Record("2", "title=Moon harbour", "description=Landing fish"),
        Sample.Record("3", "title=Harbour", "description=Boats"),
    ];

    [TestCase("", "a b", "a b")]
    [TestCase("", "a OR b", "a|b")]
    [TestCase("", "(a OR b) c", "c a|c b")]
    [TestCase("", "title:\"a b\" fish* date:1969 NOT c", "a b")]
    [TestCase("", "\"OR\"", "or")]
    [TestCase("<syntax not=' -'/>", "a NOT b NOT \"c d\"", "a -b")]
    [TestCase(FullSyntax, "(a OR title:b*) NOT c", "(a OR ti:b*) NOT c")]
    [TestCase(FullSyntax, "\"a b\" NOT \"c d\"", "\"a b\"")]
    [TestCase(FullSyntax, "near((a, $libraries), 3) date:196X", "a AND libra* AND yr:1960..1969")]
    [TestCase(FullSyntax, "Köln", "Köln OR koln OR koeln")]
    public void An_archive_is_sent_the_narrowest_query_that_loses_no_hit(
        string syntax,
        string query,
        string expectedQueries
    )
    {
        using var site = FakeSite.Searching([]);
        Site.WriteTarget(
            "w",
            site.RequestElement + FakeSite.ResultsElement + syntax + FakeSite.Mapping("title"),
            "web"
        );

        var outcome = Site.SearchOutcome(query);

        var sentQueries = site.Requests.Select(request => HttpUtility.ParseQueryString(request.Split('?')[1])["q"]);
        Assert.That(outcome, Is.EqualTo("ok 0"));
        Assert.That(sentQueries, Is.EqualTo(expectedQueries.Split('|')));
    }

    [TestCase("landing", "1 2", "ok 2")]
    [TestCase("harbour NOT landing", "3", "ok 1")]
    [TestCase("harbour (fish OR boats) NOT (moon NOT lights)", "3", "ok 1")]
    [TestCase("title:moon", "2", "ok 1")]
    [TestCase(
        "\"moon landing\"",
        "1 2",
        "partial 2 2 of the 2 records listed could not be checked for \"moon landing\""
    )]
    [TestCase("harbour fis*", "1 2 3", "partial 3 3 of the 3 records listed could not be checked for fis*")]
    [TestCase("description:boats", "3", "partial 1 1 of the 1 record listed could not be checked")]
    [TestCase("boats OR date:1969", "3", "partial 1 It cannot be asked for date:1969")]
    [TestCase("fish*", "2", "partial 1 It cannot be asked for fish*, and was asked for fish instead.")]
    [TestCase("date:1969", "", "skipped It cannot be asked for date:1969")]
    [TestCase("* NOT boats", "", "skipped It cannot list all of its records")]
    [TestCase("example boats", "3", "ok 1")]
    [TestCase("boats NOT publisher:example", "", "ok 0")]
    public void What_a_site_searches_and_does_not_show_never_costs_a_record(string query, string found, string outcome)
    {
        using var site = FakeSite.Searching(Records, hides: "description");
        var mapping = Workspace.Mapping(
            "identifier=.identifier",
            "title=.title",
            "<field to='publisher' value='Example'/>"
        );
        Site.WriteTarget("w", site.RequestElement + FakeSite.ResultsElement + mapping, "web");

        Assert.That(string.Join(' ', Site.FindIdentifiers(query).Order()), Is.EqualTo(found));
        Assert.That(Site.SearchOutcome(query), Does.StartWith(outcome));
    }

    [Test]
    public async Task A_site_that_hides_a_part_is_right_whenever_it_says_ok()
    {
        const int SitePageSize = 200;
        var records = RandomCatalogue.GenerateRecords(120, seed: 3);
        using var site = FakeSite.Searching(records, SitePageSize, hides: "description");
        var mapping = FakeSite.Mapping([.. RandomCatalogue.Elements.Except(["description"])]);
        Site.WriteTarget("w", site.RequestElement + FakeSite.ResultsElement + mapping, "web", "timeout='60'");
        using var installation = Site.Open();
        var matcher = new Matcher("eng");
        var completeCount = 0;

        foreach (var text in RandomCatalogue.Queries.Draw(400, seed: 4))
        {
            var query = installation.Search.ParseQuery(text);
            var request = new SearchRequest(query, Caller.Anonymous) { Limit = 1000 };
            var result = await installation.Search.SearchAsync(request, CancellationToken.None);

            var outcome = result.Outcomes[0];
            Assert.That(outcome.Status, Is.Not.EqualTo(TargetStatus.Failed), outcome.Message);
            if (!result.IsComplete)
            {
                continue;
            }

            var expected = records.Where(record => matcher.Matches(query, record)).Select(record => record.Identifier);
            var identifiers = result.Records.Select(found => found.Record.Identifier);
            Assert.That(identifiers, Is.EquivalentTo(expected), query.ToString());
            completeCount++;
        }

        Assert.That(completeCount, Is.GreaterThan(120));
    }

    [TestCase(
        "title:news",
        "relevance",
        "partial 20 Only 20 of the 50 records that it finds for news were checked: the fetch cap is 20.",
        false
    )]
    [TestCase(
        "news",
        "title",
        "partial 50 Only the first 20 of its 50 hits could be sorted: the fetch cap is 20.",
        true
    )]
    [TestCase("news", "relevance", "ok 50", true)]
    public void A_cap_says_how_many_of_how_many(string query, string sort, string outcome, bool isExact)
    {
        const int SitePageSize = 10;
        var records = Enumerable.Range(0, 50).Select(number => Sample.Record($"{number}", "title=News")).ToList();
        using var site = FakeSite.Searching(records, SitePageSize);
        var mapping = FakeSite.Mapping("identifier", "title");
        Site.WriteTarget("w", site.RequestElement + FakeSite.ResultsElement + "<limits fetch='20'/>" + mapping, "web");
        string[] options = ["--sort", sort, "--limit", "10"];

        Assert.That(Site.SearchOutcome(query, options), Is.EqualTo(outcome));
        Assert.That((bool)Site.Search(query, options)["targets"][0]["exact"], Is.EqualTo(isExact));
    }

    [Test]
    public void Explain_and_check_show_the_work()
    {
        using var site = FakeSite.Searching(Records);
        var mapping = Workspace.Mapping("identifier=.identifier", "<field to='subject' from='.title' split=' '/>");
        Site.WriteTarget("w", site.RequestElement + FakeSite.ResultsElement + mapping, "web");

        var search = Site.Run("search", "subject:moon OR boats", "--explain");
        var check = Site.Run("check", "w", "--query", "fish");

        Assert.That(search.FlatOutput, Does.Contain("Sent: moon It has 2 hits; 2 were fetched. Sent: boats"));
        Assert.That(search.FlatOutput, Does.Contain("Here: checked 3 records for subject:moon OR boats, and kept 2."));
        Assert.That(check.FlatOutput, Does.Contain("subject <- .title raw: 'Moon harbour' mapped: Moon | harbour"));
    }
}
