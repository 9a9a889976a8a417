using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Opac.Tests.Resilience;

/// <summary>Each limit on what an archive answers, or on what it is asked, tried just past it.</summary>
internal sealed class AnswerLimitTests : CappedNodeTest
{
    private const int AnswerBytes = 16 << 20;

    private readonly FakeSite web = new(AnswerAsync);

    private readonly StagedServer library = new(async (stream, stop) =>
    {
        await StagedServer.ReceiveAsync(stream, stop);
        await stream.WriteAsync(Convert.FromHexString("B58401000001"), stop);
        await stream.CopyToAsync(Stream.Null, stop);
    });

    [TestCase("large-web", "a", "failed", "limit of 16 MB")]
    [TestCase("large-sru", "a", "failed", "limit of 16 MB")]
    [TestCase("large-peer", "a", "failed", "limit of 16 MB")]
    [TestCase("large-z3950", "a", "failed", "limit of 16 MB")]
    [TestCase("large-sql", "near((moon, landing), 1)", "partial", "16 MB")]
    [TestCase("deep", "a", "failed", "1,000 levels")]
    [TestCase("crowded", "a", "failed", "300,000 tags")]
    [TestCase("moving", "a", "failed", "more than 10 times")]
    [TestCase("empty", "a OR b OR c OR d OR e OR f OR g OR h OR i OR j OR k OR l OR m OR n OR o OR p OR q", "partial", "only 16 of the 17")]
    [TestCase("local", "everything&narrower=true", "partial", "thesaurus")]
    [TestCase("live-sql", "much&narrower=true", "partial", "thesaurus")]
    public async Task A_search(string archive, string query, string status, string cause)
    {
        using var http = new HttpClient();
        var outcome = JsonNode.Parse(await http.GetStringAsync($"{Address}/api/search?target={archive}&q={query}"))["targets"][0];
        Assert.That($"{outcome["status"]} {outcome["message"]}", Does.StartWith(status).And.Contain(cause));
    }

    // A page that fails is asked for twice more.
    [TestCase("large", "limit of 16 MB", 3)]
    [TestCase("tired", "keeps asking us to wait, now for 601 s", 1)]
    [TestCase("busy", "keeps asking us to wait", 11)]
    [TestCase("forgetful", "badResumptionToken", 8)]
    public void A_harvest(string path, string cause, int lists)
    {
        using var site = new Workspace().Target("copy", $"<harvest url='{web.Address}/oai/{path}' format='oai_dc'/>");
        var harvest = Processes.Finish(site.Start(HeapCap, "harvest", "copy"));
        Assert.That(harvest, Has.Property("Exit").Not.Zero.And.Property("Error").Contains(cause));
        Assert.That(web.Requests.Count(request => request.StartsWith($"/oai/{path}?verb=ListRecords", StringComparison.Ordinal)), Is.EqualTo(lists));
    }

    public override void Dispose()
    {
        base.Dispose();
        web.Dispose();
        library.Dispose();
    }

    protected override void Prepare()
    {
        const string Patient = "timeout='60'";
        foreach (var (id, path) in new[] { ("large-web", "large"), ("deep", "deep"), ("crowded", "crowded"), ("moving", "moving"), ("empty", "empty") })
        {
            Site.Target(id, $"<request url='{web.Address}/{path}?q={{query}}'/>" + FakeSite.Results + FakeSite.Mapping("identifier", "title"), "web", Patient);
        }

        var database = Databases.Create("sqlite", Site).Run("CREATE TABLE t (id integer PRIMARY KEY, title text)")
            .Run("INSERT INTO t (title) VALUES (@title)", Enumerable.Repeat(new { title = "moon soft landing " + new string('.', AnswerBytes / 64) }, 65));
        var table = database.Element + "<table name='t'/>" + Workspace.Mapping("identifier=id", "title=title");
        Site.Target("large-sru", $"<server url='{web.Address}/large'/>", "sru", Patient).Target("large-peer", $"<server url='{web.Address}/large'/>", "peer", Patient)
            .Target("large-z3950", $"<server host='127.0.0.1' port='{library.Port}'/>", "z3950", Patient)
            .Target("large-sql", table, "sql", Patient).Target("live-sql", table, "sql", Patient).Catalogue("local", "identifier,title\n1,Moon");

        static string Below(string top, int count) => $"\n{top},{top}," + string.Concat(Enumerable.Range(1, count).Select(number => $"\n{top}{number},{top}x{number},{top}"));
        var import = Site.Run("thesaurus", "import", Site.Write("words.csv", "id,en,broader" + Below("everything", 5001) + Below("much", 200)));
        Assert.That(import.Exit, Is.Zero, import.Error);
    }

    private static async Task<string> AnswerAsync(HttpContext context)
    {
        static string Oai(string content) => $"<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'><responseDate>2020-01-01T00:00:00Z</responseDate>{content}</OAI-PMH>";
        var (query, response) = (context.Request.Query, context.Response);
        if (query.ContainsKey("verb") && query["verb"] != "ListRecords")
        {
            return Oai("<Identify><granularity>YYYY-MM-DD</granularity></Identify>");
        }

        switch (context.Request.Path.Value.Split('/')[^1])
        {
            case "large":
                response.ContentType = "text/xml; charset=utf-8";
                await response.Body.WriteAsync(new byte[AnswerBytes + 1]);
                return null;
            case "deep":
                return string.Concat(Enumerable.Repeat("<div>", 1001));
            case "crowded":
                return string.Concat(Enumerable.Repeat("<br>", 300_001));
            case "moving":
                var hops = query["q"].ToString().Length;
                if (hops <= 11)
                {
                    response.Redirect("/moving?q=" + new string('a', hops + 1));
                }

                return FakeSite.List(0, []);
            case ("tired" or "busy") and var state:
                (response.StatusCode, response.Headers.RetryAfter) = (503, state == "tired" ? "601" : "0");
                return null;
            case "forgetful":
                return Oai(query.ContainsKey("resumptionToken") ? "<error code='badResumptionToken'/>" : "<ListRecords><resumptionToken>t</resumptionToken></ListRecords>");
            default:
                return FakeSite.List(0, []);
        }
    }
}
