using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Opac.Tests.Access.Hosting;

/// <summary>
/// What those who operate a server rely on: a reverse proxy in front of it, its log and its telemetry.
/// </summary>
[External]
internal sealed class OperationsTests : OwnServerTest
{
    private const string RemoteSiteKey = "key-of-the-remote-site";
    private const string MailedToken = "mailed-token";
    private const int RemoteSiteMilliseconds = 300;

    // This holds all that the server has sent to the OpenTelemetry collector, by the path that it was sent to.
    private readonly ConcurrentDictionary<string, string> telemetry = new();

    [Test]
    public async Task Behind_nginx_and_under_a_prefix_every_link_form_and_the_wsdl_lead_through_it()
    {
        string[] paths =
        [
            "/",
            "/search?q=moon",
            "/record?target=radio&id=R1",
            "/browse",
            "/archives/radio",
            "/account",
            "/admin",
            "/admin/imports",
            "/admin/files/edit?name=Metasearch.xml",
            "/nowhere",
        ];
        Site.AddCatalogue("radio", "identifier,title\nR1,Moon").AddUser("boss", "admin");
        using var proxy = new Nginx(Server.Address, "/archive");
        var address = $"http://127.0.0.1:{proxy.Port}/archive";
        using var boss = new Visitor(address);

        await boss.GoAsync("/archive/admin/users");
        await boss.PressAsync("Sign in", "name=boss", "password=" + Workspace.Password);
        Assert.That(boss.Path, Is.EqualTo("/archive/admin/users"));

        foreach (var path in paths)
        {
            await boss.GoAsync("/archive" + path);
            var values = boss.Page.All.SelectMany(element => element.Attributes).Select(attribute => attribute.Value);
            var links = values.Where(value => Regex.IsMatch(value, "^(/|http)"));
            Assert.That(links, Is.Not.Empty.And.All.Match($"^({address}|/archive)/"), path);
        }

        await boss.GoAsync("/archive/soap?wsdl");
        Assert.That(boss.Body, Does.Contain($"location=\"{address}/soap\""));

        await boss.GoAsync("/archive/openapi/v1.json");
        Assert.That(boss.Body, Does.Contain($"\"{address}"));
    }

    [Test]
    public async Task The_log_and_the_traces_tie_a_search_together_and_hold_no_secret()
    {
        using var collector = new FakeSite(CollectTelemetryAsync);
        using var remote = new FakeSite(_ => AnswerSlowlyAsync());
        var requestWithKey = remote.RequestElement.Replace("q=", "key=${SITE_KEY}&amp;q=");
        var definition = requestWithKey + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title");
        Site.AddUser("ada").WriteTarget("web", definition, "web", "timeout='60'");
        var address = $"http://127.0.0.1:{ServerProcess.FindFreePort()}";
        var server = StartServer(address, collector);

        var requestTimer = new Stopwatch();
        try
        {
            Assert.That(await server.StandardError.ReadLineAsync(), Does.Contain("is ready"));
            using var ada = await new Visitor(address + "/opac").SignInAsync("ada");
            await ada.GoAsync("/opac/account/reset?token=" + MailedToken);

            requestTimer.Start();
            await ada.GoAsync("/opac/search?q=moon&match=exact");
            requestTimer.Stop();
        }
        finally
        {
            // An orderly shutdown makes the server send the telemetry that it still holds.
            Processes.Run(Needs.Program("bash"), "-c", $"kill -TERM {server.Id}");
        }

        var log = Processes.WaitForResult(server).Error;
        var events = ReadSearchEvents(log);
        AssertEventsDescribeOneSearch(events);
        AssertDurationsAreTrue(archiveEvent: events[1], searchEvent: events[2], requestTimer.ElapsedMilliseconds);
        AssertTelemetryDescribesSearch(searchId: $"{events[0]["search"]}");

        var allOutput = log + string.Concat(telemetry.Values);
        Assert.That(allOutput, Does.Not.Contain(RemoteSiteKey));
        Assert.That(allOutput, Does.Not.Contain(Workspace.Password));
        Assert.That(allOutput, Does.Not.Contain(MailedToken));
    }

    private async Task<string> CollectTelemetryAsync(HttpContext context)
    {
        // Latin-1 keeps each byte of the protobuf as one character, so texts and ids can both be found in it.
        var body = await new StreamReader(context.Request.Body, Encoding.Latin1).ReadToEndAsync();
        telemetry.AddOrUpdate(context.Request.Path, body, (_, earlier) => earlier + body);
        return "";
    }

    private static async Task<string> AnswerSlowlyAsync()
    {
        // A delay can end a little early by the clock that the server measures with, so that clock decides.
        var timer = Stopwatch.StartNew();
        while (timer.ElapsedMilliseconds < RemoteSiteMilliseconds)
        {
            await Task.Delay(10);
        }

        return FakeSite.RenderResults(1, [Sample.Record("W1", "title=Moon")]);
    }

    private Process StartServer(string address, FakeSite collector)
    {
        var environment = new Dictionary<string, string>
        {
            ["SITE_KEY"] = RemoteSiteKey,
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Address,
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
        };
        return Site.StartExecutable(environment, "serve", "--urls", address, "--log", "json", "--path-base", "/opac");
    }

    private static List<JsonObject> ReadSearchEvents(string log)
    {
        var lines = log.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var events = lines.Select(line => JsonNode.Parse(line).AsObject());
        return [.. events.Where(logEvent => logEvent.ContainsKey("search"))];
    }

    /// <summary>Expects the request to the archive, the archive's outcome, and the end of the whole search.</summary>
    private static void AssertEventsDescribeOneSearch(List<JsonObject> events)
    {
        Assert.That(events.Select(Summarise), Is.EqualTo(new[] { "web moon", "web ok 1", "ada 1 moon 1" }));
        Assert.That($"{events[1]["message"]}", Does.Match(@"^Search \w+ in web: ok, 1 hits, \d+ ms\.$"));

        var searchAndTraceIds = events.Select(logEvent => $"{logEvent["search"]} {logEvent["trace"]}");
        Assert.That(searchAndTraceIds.Distinct().Single(), Does.Match(@"^\w{16} \w{32}$"));
    }

    private static string Summarise(JsonObject logEvent)
    {
        string[] properties = ["archive", "request", "status", "user", "session", "query", "total"];
        return string.Join(' ', properties.Select(name => logEvent[name]).OfType<JsonNode>());
    }

    /// <summary>
    /// Checks that the remote site's time lies within the archive's, that within the search's, and that within the
    /// request's. The upper bound is measured and not fixed, so a slow machine cannot fail it.
    /// </summary>
    private static void AssertDurationsAreTrue(
        JsonObject archiveEvent,
        JsonObject searchEvent,
        long requestMilliseconds
    )
    {
        var archiveMilliseconds = (long)archiveEvent["milliseconds"];
        var searchMilliseconds = (long)searchEvent["milliseconds"];

        using (Assert.EnterMultipleScope())
        {
            Assert.That(archiveMilliseconds, Is.GreaterThanOrEqualTo(RemoteSiteMilliseconds));
            Assert.That(archiveMilliseconds, Is.LessThanOrEqualTo(requestMilliseconds));
            Assert.That(searchMilliseconds, Is.GreaterThanOrEqualTo(archiveMilliseconds));
            Assert.That(searchMilliseconds, Is.LessThanOrEqualTo(requestMilliseconds));
        }
    }

    private void AssertTelemetryDescribesSearch(string searchId)
    {
        var spanIdBytes = Encoding.Latin1.GetString(Convert.FromHexString(searchId));
        var traces = telemetry["/v1/traces"];
        Assert.That(traces, Does.Contain("opac.query").And.Contain("opac.archive").And.Contain(spanIdBytes));

        var metrics = telemetry["/v1/metrics"];
        Assert.That(metrics, Does.Contain("opac.search.duration"));
        Assert.That(metrics, Does.Contain("opac.archive.duration"));
        Assert.That(metrics, Does.Contain("http.server.request.duration"));
    }
}
