using System.Net.Sockets;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Opac.Tests.Resilience;

/// <summary>Each limit on what an archive answers, or on what it is asked, tried just past it.</summary>
internal sealed class AnswerLimitTests : SmallHeapServerTest
{
    private const int MaxAnswerBytes = 16 << 20;
    private const int MaxLevels = 1000;
    private const int MaxTags = 300_000;
    private const int MaxRedirects = 10;

    private const string LongTimeout = "timeout='60'";
    private const string SeventeenWords =
        "a OR b OR c OR d OR e OR f OR g OR h OR i OR j OR k OR l OR m OR n OR o OR p OR q";

    // This starts an Init response, and announces one byte more than the limit.
    private static readonly byte[] OversizedZ3950Header = Convert.FromHexString("B58401000001");

    private readonly FakeSite web = new(AnswerWebRequestAsync);
    private readonly ScriptedServer z3950Server = new(AnswerZ3950RequestAsync);

    [TestCase("large-web", "a", "failed", "limit of 16 MB")]
    [TestCase("large-sru", "a", "failed", "limit of 16 MB")]
    [TestCase("large-peer", "a", "failed", "limit of 16 MB")]
    [TestCase("large-z3950", "a", "failed", "limit of 16 MB")]
    [TestCase("large-sql", "near((moon, landing), 1)", "partial", "16 MB")]
    [TestCase("deep", "a", "failed", "1,000 levels")]
    [TestCase("crowded", "a", "failed", "300,000 tags")]
    [TestCase("moving", "a", "failed", "more than 10 times")]
    [TestCase("empty", SeventeenWords, "partial", "only 16 of the 17")]
    [TestCase("local", "everything&narrower=true", "partial", "thesaurus")]
    [TestCase("live-sql", "much&narrower=true", "partial", "thesaurus")]
    public async Task A_search(string archive, string query, string status, string cause)
    {
        using var http = new HttpClient();

        var json = await http.GetStringAsync($"{Address}/api/search?target={archive}&q={query}");

        var outcome = JsonNode.Parse(json)["targets"][0];
        Assert.That(outcome["status"].ToString(), Is.EqualTo(status), outcome.ToJsonString());
        Assert.That(outcome["message"]?.ToString(), Does.Contain(cause));
    }

    // A page that fails is asked for twice more.
    [TestCase("large", "limit of 16 MB", 3)]
    [TestCase("tired", "keeps asking us to wait, now for 601 s", 1)]
    [TestCase("busy", "keeps asking us to wait", 11)]
    [TestCase("forgetful", "badResumptionToken", 8)]
    public void A_harvest(string path, string cause, int listRequestCount)
    {
        using var site = new Workspace().WriteTarget(
            "copy",
            $"<harvest url='{web.Address}/oai/{path}' format='oai_dc'/>"
        );

        var harvest = SmallHeap.Run(site, "harvest", "copy");

        Assert.That(harvest.Exit, Is.Not.Zero);
        Assert.That(harvest.Error, Does.Contain(cause));
        Assert.That(web.Requests, Has.Exactly(listRequestCount).StartsWith($"/oai/{path}?verb=ListRecords"));
    }

    public override void Dispose()
    {
        base.Dispose();
        web.Dispose();
        z3950Server.Dispose();
    }

    protected override void PrepareSite()
    {
        AddWebTarget("large-web", path: "large");
        AddWebTarget("deep", path: "deep");
        AddWebTarget("crowded", path: "crowded");
        AddWebTarget("moving", path: "moving");
        AddWebTarget("empty", path: "empty");

        Site.WriteTarget("large-sru", $"<server url='{web.Address}/large'/>", "sru", LongTimeout);
        Site.WriteTarget("large-peer", $"<server url='{web.Address}/large'/>", "peer", LongTimeout);
        Site.WriteTarget("large-z3950", $"<server host='127.0.0.1' port='{z3950Server.Port}'/>", "z3950", LongTimeout);

        AddSqlTargets();
        Site.AddCatalogue("local", "identifier,title\n1,Moon");
        ImportBroadConcepts();
    }

    private static async Task AnswerZ3950RequestAsync(NetworkStream stream, CancellationToken cancellation)
    {
        await ScriptedServer.ReceiveAsync(stream, cancellation);
        await stream.WriteAsync(OversizedZ3950Header, cancellation);
        await stream.CopyToAsync(Stream.Null, cancellation);
    }

    /// <summary>Misbehaves in the way that the last part of the path names.</summary>
    private static async Task<string> AnswerWebRequestAsync(HttpContext context)
    {
        var query = context.Request.Query;
        if (query.ContainsKey("verb") && query["verb"] != "ListRecords")
        {
            return CreateOaiAnswer("<Identify><granularity>YYYY-MM-DD</granularity></Identify>");
        }

        var behaviour = context.Request.Path.Value.Split('/')[^1];
        return behaviour switch
        {
            "large" => await SendTooManyBytesAsync(context.Response),
            "deep" => LongText.Repeat("<div>", MaxLevels + 1),
            "crowded" => LongText.Repeat("<br>", MaxTags + 1),
            "moving" => RedirectTooOften(context),
            "tired" => AskToWait(context.Response, seconds: 601),
            "busy" => AskToWait(context.Response, seconds: 0),
            "forgetful" => ForgetEveryToken(query),
            _ => FakeSite.RenderResults(total: 0, []),
        };
    }

    private static async Task<string> SendTooManyBytesAsync(HttpResponse response)
    {
        response.ContentType = "text/xml; charset=utf-8";
        await response.Body.WriteAsync(new byte[MaxAnswerBytes + 1]);
        return null;
    }

    private static string RedirectTooOften(HttpContext context)
    {
        // The query starts as one letter and gains one with each redirect, so its length counts the requests.
        var requestNumber = context.Request.Query["q"].ToString().Length;
        if (requestNumber <= MaxRedirects + 1)
        {
            context.Response.Redirect("/moving?q=" + new string('a', requestNumber + 1));
        }

        return FakeSite.RenderResults(total: 0, []);
    }

    private static string AskToWait(HttpResponse response, int seconds)
    {
        response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        response.Headers.RetryAfter = $"{seconds}";
        return null;
    }

    private static string ForgetEveryToken(IQueryCollection query)
    {
        if (query.ContainsKey("resumptionToken"))
        {
            return CreateOaiAnswer("<error code='badResumptionToken'/>");
        }

        return CreateOaiAnswer("<ListRecords><resumptionToken>t</resumptionToken></ListRecords>");
    }

    private static string CreateOaiAnswer(string content) =>
        "<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'>"
        + $"<responseDate>2020-01-01T00:00:00Z</responseDate>{content}</OAI-PMH>";

    /// <summary>Creates the rows of CSV for one concept and the concepts below it.</summary>
    private static string CreateConceptRows(string top, int narrowerCount) =>
        $"\n{top},{top}," + LongText.Numbered(narrowerCount, number => $"\n{top}{number},{top}x{number},{top}");

    private void AddWebTarget(string id, string path)
    {
        var request = $"<request url='{web.Address}/{path}?q={{query}}'/>";
        Site.WriteTarget(
            id,
            request + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title"),
            "web",
            LongTimeout
        );
    }

    private void AddSqlTargets()
    {
        const int RowsWithinLimit = 64;
        var largeRow = new { title = "moon soft landing " + new string('.', MaxAnswerBytes / RowsWithinLimit) };
        var database = Databases.Create("sqlite", Site);
        database.Execute("CREATE TABLE t (id integer PRIMARY KEY, title text)");
        database.Execute("INSERT INTO t (title) VALUES (@title)", Enumerable.Repeat(largeRow, RowsWithinLimit + 1));

        var content =
            database.ConnectionElement + "<table name='t'/>" + Workspace.Mapping("identifier=id", "title=title");
        Site.WriteTarget("large-sql", content, "sql", LongTimeout);
        Site.WriteTarget("live-sql", content, "sql", LongTimeout);
    }

    /// <summary>Imports one concept that is too broad for a catalogue, and one too broad for a live archive.</summary>
    private void ImportBroadConcepts()
    {
        var csv = "id,en,broader" + CreateConceptRows("everything", 5001) + CreateConceptRows("much", 200);
        var import = Site.Run("thesaurus", "import", Site.Write("words.csv", csv));
        Assert.That(import.Exit, Is.Zero, import.Error);
    }
}
