using System.Collections.Concurrent;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Opac.Tests.Access.Hosting;

internal sealed class OperationsTests : VisitedTest
{
    [Test]
    public async Task Behind_nginx_and_under_a_prefix_every_link_form_and_the_wsdl_lead_through_it()
    {
        Site.Catalogue("radio", "identifier,title\nR1,Moon").User("boss", "admin");
        using var proxy = new Nginx(Server.Address, "/archive");
        var address = $"http://127.0.0.1:{proxy.Port}/archive";
        using var boss = await (await new Visitor(address).GoAsync("/archive/admin/users")).PressAsync("Sign in", "name=boss", "password=" + Workspace.Password);
        Assert.That(boss.Path, Is.EqualTo("/archive/admin/users"));

        foreach (var path in "/ /search?q=moon /record?target=radio&id=R1 /browse /archives/radio /account /admin /admin/imports /admin/files/edit?name=Metasearch.xml /nowhere".Split(' '))
        {
            var links = (await boss.GoAsync("/archive" + path)).Page.All.SelectMany(element => element.Attributes).Select(attribute => attribute.Value);
            Assert.That(links.Where(link => Regex.IsMatch(link, "^(/|http)")), Is.Not.Empty.And.All.Match($"^({address}|/archive)/"), path);
        }

        Assert.That((await boss.GoAsync("/archive/soap?wsdl")).Body, Does.Contain($"location=\"{address}/soap\""));
        Assert.That((await boss.GoAsync("/archive/openapi/v1.json")).Body, Does.Contain($"\"{address}"));
    }

    [Test]
    public async Task The_log_and_the_traces_tie_a_search_together_and_hold_no_secret()
    {
        const string Secret = "key-of-the-remote-site";
        var exported = new ConcurrentDictionary<string, string>();
        using var collector = new FakeSite(async context =>
        {
            var body = await new StreamReader(context.Request.Body, Encoding.Latin1).ReadToEndAsync();
            return exported.AddOrUpdate(context.Request.Path, body, (_, earlier) => earlier + body)[..0];
        });
        using var remote = FakeSite.Searching([Sample.Record("W1", "title=Moon")]);
        Site.User("ada").Target("web", remote.Request.Replace("q=", "key=${SITE_KEY}&amp;q=") + FakeSite.Results + FakeSite.Mapping("identifier", "title"), "web", "timeout='60'");
        var address = $"http://127.0.0.1:{ServerProcess.FreePort()}";
        var server = Site.Start(
            new Dictionary<string, string> { ["SITE_KEY"] = Secret, ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Address, ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf" },
            "serve", "--urls", address, "--log", "json", "--path-base", "/opac");
        try
        {
            Assert.That(await server.StandardError.ReadLineAsync(), Does.Contain("is ready"));
            using var ada = await new Visitor(address + "/opac").SignInAsync("ada");
            await (await ada.GoAsync("/opac/account/reset?token=mailed-token")).GoAsync("/opac/search?q=moon");
        }
        finally
        {
            Processes.Run(Needs.Program("bash"), "-c", $"kill -TERM {server.Id}");
        }

        var log = Processes.Finish(server).Error;
        var events = log.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line).AsObject()).Where(line => line.ContainsKey("search")).ToList();
        string[] shown = ["archive", "request", "status", "user", "session", "query", "total"];
        Assert.That(events.Select(line => string.Join(' ', shown.Select(name => line[name]).OfType<JsonNode>())), Is.EqualTo(new[] { "web moon", "web ok 1", "ada 1 moon 1" }));
        Assert.That(events.Select(line => $"{line["search"]} {line["trace"]}").Distinct().Single(), Does.Match(@"^\w{16} \w{32}$"));
        Assert.That($"{events[1]["message"]}", Does.Match(@"^Search \w+ in web: ok, 1 hits, \d+ ms\.$"));
        Assert.That(events.Skip(1).Select(line => (long)line["milliseconds"]), Is.All.GreaterThanOrEqualTo(0));
        Assert.That(exported["/v1/traces"], Does.Contain("opac.query").And.Contain("opac.archive").And.Contain(Encoding.Latin1.GetString(Convert.FromHexString($"{events[0]["search"]}"))));
        Assert.That(exported["/v1/metrics"], Does.Contain("opac.search.duration").And.Contain("opac.archive.duration").And.Contain("http.server.request.duration"));
        Assert.That(log + string.Concat(exported.Values), Does.Not.Contain(Secret).And.Not.Contain(Workspace.Password).And.Not.Contain("mailed-token"));
    }
}
