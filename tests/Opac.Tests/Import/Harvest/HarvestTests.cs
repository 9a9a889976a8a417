using System.Text;
using Microsoft.AspNetCore.Http;

namespace Opac.Tests.Import.Harvest;

/// <summary>Harvests from an OAI-PMH repository whose answers the test decides.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class HarvestTests(StoreKind store) : HarvestTest(store)
{
    /// <summary>Answers ListRecords. The token is empty in the request for a list's first page.</summary>
    private delegate string ListRecords(string token, HttpContext context);

    [Test]
    public void An_empty_token_ends_the_list_and_the_next_harvest_sends_a_day_and_removes_what_was_withdrawn()
    {
        using var source = StartRepository(List);

        AssertHarvested(Harvest(), ["a", "b"]);
        AssertHarvested(Harvest(), ["b", "c"]);
        Assert.That(source.Requests.Last(), Does.EndWith("&set=news&from=2020-02-03"));

        static string List(string token, HttpContext context)
        {
            if (context.Request.Query.ContainsKey("from"))
            {
                return Page(["-a", "c"]);
            }

            return token == "" ? Page(["a"], nextToken: "t") : Page(["b"], nextToken: "");
        }
    }

    [Test]
    public void A_token_that_repeats_for_ever_stops_the_harvest_as_incomplete()
    {
        using var source = StartRepository((_, _) => Page(["a"], nextToken: "again"));

        var harvest = Harvest();

        AssertHarvested(harvest, ["a"], ExitCodes.DoneInPart);
        Assert.That(harvest.Error, Does.Contain("incomplete").And.Contain("token repeats"));
    }

    [Test]
    public void It_waits_when_told_to_and_starts_again_when_its_token_expires()
    {
        var requestCount = 0;
        using var source = StartRepository(List);

        AssertHarvested(Harvest(), ["a", "b", "c"]);
        Assert.That(requestCount, Is.EqualTo(5));

        string List(string token, HttpContext context)
        {
            requestCount++;
            if (requestCount == 2)
            {
                context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
                context.Response.Headers.RetryAfter = "1";
            }

            if (requestCount == 3)
            {
                return "<error code='badResumptionToken'/>";
            }

            return token == "" ? Page(["a", "b"], nextToken: "t") : Page(["c"]);
        }
    }

    [Test]
    public void A_forbidden_character_is_cleaned_with_a_warning()
    {
        using var source = StartRepository((_, _) => Page(["a"]).Replace("Title", "One\u0001two&#x1B;three"));

        var harvest = Harvest();

        Assert.That(harvest.Error, Does.Contain("2 characters that XML forbids"));
        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "One two three" }));
    }

    [Test]
    public void A_failed_harvest_keeps_what_came_and_the_next_goes_on_from_there()
    {
        var secondPage = "<broken";
        using var source = StartRepository((token, _) => token == "" ? Page(["a"], nextToken: "t") : secondPage);

        AssertHarvested(Harvest(), ["a"], ExitCodes.DoneInPart);
        AssertHarvested(Harvest("--full"), ["a"], ExitCodes.DoneInPart);

        secondPage = Page(["b"]);
        source.Requests.Clear();

        AssertHarvested(Harvest(), ["a", "b"]);
        var requestsAfterIdentify = source.Requests.Skip(1);
        Assert.That(requestsAfterIdentify, Is.EqualTo(new[] { "/?verb=ListRecords&resumptionToken=t" }));
    }

    [Test]
    public void Only_a_complete_full_harvest_deletes_what_the_source_forgot()
    {
        var page = Page(["a", "b"]);
        using var source = StartRepository((_, _) => page);
        Harvest();

        page = "<error code='badArgument'>No.</error>";
        AssertHarvested(Harvest("--full"), ["a", "b"], ExitCodes.NothingDone);

        page = Page(["b"]);
        AssertHarvested(Harvest(), ["a", "b"]);
        AssertHarvested(Harvest("--full"), ["b"]);
    }

    [TestCase("<error code='noRecordsMatch'/>")]
    [TestCase("<ListRecords><resumptionToken completeListSize='2'/></ListRecords>")]
    public void A_list_that_ends_early_deletes_nothing(string earlyEnd)
    {
        var secondPage = Page(["b"]);
        using var source = StartRepository((token, _) => token == "" ? Page(["a"], nextToken: "t") : secondPage);
        Harvest();

        secondPage = earlyEnd;

        AssertHarvested(Harvest("--full"), ["a", "b"], ExitCodes.DoneInPart);
    }

    [Test]
    public void Stray_bytes_are_read_as_windows_1252()
    {
        var answer = $"<OAI-PMH>{Page(["a"]).Replace("Title", "Café")}</OAI-PMH>";
        using var source = FakeSite.Serving("text/xml", Encoding.Latin1.GetBytes(answer));
        Site.WriteTarget("copy", $"<harvest url='{source.Address}'/>");

        var harvest = Harvest();

        Assert.That(harvest.Error, Does.Contain("no UTF-8"));
        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Café" }));
    }

    [Test]
    public async Task The_server_harvests_on_its_schedule()
    {
        var harvestCount = 0;
        using var source = StartRepository(ListOneNewRecord, attributes: "every='1s'");

        using var server = new TestServer(Site);
        await Processes.WaitUntilAsync(async () => (await server.SearchAsync("*")).Column("identifier").Contains("n2"));

        Assert.That(Site.FindIdentifiers("*"), Does.Contain("n1"));

        string ListOneNewRecord(string token, HttpContext context)
        {
            harvestCount++;
            return Page([$"n{harvestCount}"]);
        }
    }

    /// <summary>Renders a page of a list. Every record has the title "Title".</summary>
    /// <param name="identifiers">A leading minus marks a record as withdrawn.</param>
    /// <param name="nextToken">The resumption token, or null for a page without that element.</param>
    private static string Page(string[] identifiers, string nextToken = null)
    {
        var records = string.Concat(identifiers.Select(RenderRecord));
        var tokenElement = nextToken is null ? "" : $"<resumptionToken>{nextToken}</resumptionToken>";
        return $"<ListRecords>{records}{tokenElement}</ListRecords>";
    }

    private static string RenderRecord(string identifier)
    {
        var status = identifier.StartsWith('-') ? "status='deleted'" : "";
        return $"<record><header {status}>"
            + $"<identifier>{identifier.TrimStart('-')}</identifier><datestamp>2020-01-01</datestamp>"
            + "</header><metadata><dc xmlns='http://www.openarchives.org/OAI/2.0/oai_dc/'>"
            + "<title xmlns='http://purl.org/dc/elements/1.1/'>Title</title>"
            + "</dc></metadata></record>";
    }

    private static string Answer(HttpContext context, ListRecords list)
    {
        const string Identify = "<Identify><granularity>YYYY-MM-DD</granularity></Identify>";
        var query = context.Request.Query;
        var content = query["verb"] == "Identify" ? Identify : list(query["resumptionToken"].ToString(), context);
        return "<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'>"
            + $"<responseDate>2020-02-03T04:05:06Z</responseDate>{content}</OAI-PMH>";
    }

    /// <summary>Starts a repository, and makes "copy" a harvest of its set "news".</summary>
    /// <param name="attributes">Further attributes of the harvest element.</param>
    private FakeSite StartRepository(ListRecords list, string attributes = "")
    {
        var source = FakeSite.Serving(context => Answer(context, list));
        Site.WriteTarget("copy", $"<harvest protocol='oai-pmh' url='{source.Address}' set='news' {attributes}/>");
        return source;
    }
}
