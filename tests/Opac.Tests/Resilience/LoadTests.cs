using System.Net.Sockets;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Opac.Aggregation.Records;

namespace Opac.Tests.Resilience;

internal sealed class LoadTests
{
    [Test]
    public async Task Past_its_limit_the_server_sheds_work_and_then_recovers()
    {
        var release = new TaskCompletionSource<string>();
        using var slow = new FakeSite(_ => release.Task);
        using var site = Serving(new Workspace(), slow);
        site.Write("config/Metasearch.xml", "<metasearch><load requests='2'/></metasearch>");
        using var server = new TestServer(site);
        var asked = Enumerable.Range(0, 12).Select(number => server.Http.GetAsync($"/api/search?q=moon{number}")).ToList();
        await Processes.Until(() => Task.FromResult(asked.Count(request => request.IsCompleted) == 10));
        Assert.That(await server.Http.GetStringAsync("/healthz"), Is.EqualTo("ok\n"));
        release.SetResult(FakeSite.List(0, []));

        var answers = (await Task.WhenAll(asked)).CountBy(response => ((int)response.StatusCode, response.Headers.RetryAfter is not null)).ToDictionary();
        Assert.That((answers[(200, false)], answers[(503, true)]), Is.EqualTo((2, 10)));
        Assert.That((await server.Search("moon")).Column("status", "targets"), Is.EqualTo(new[] { "ok" }));
    }

    [Test]
    public async Task A_stopping_server_takes_no_new_request_and_answers_those_under_way()
    {
        var release = new TaskCompletionSource<string>();
        using var slow = new FakeSite(_ => release.Task);
        using var node = new Node();
        using var http = new HttpClient();
        Serving(node.Site, slow);
        await node.StartAndWaitAsync();
        var asked = http.GetStringAsync(node.Address + "/api/search?q=moon");
        await Processes.Until(() => Task.FromResult(!slow.Requests.IsEmpty));
        Processes.Run(Needs.Program("bash"), "-c", $"kill -TERM {node.Process.Id}");
        await Processes.Until(async () => await node.HealthAsync() is null);
        release.SetResult(FakeSite.List(1, [Sample.Record("1", "title=Moon")]));
        Assert.That(JsonNode.Parse(await asked).Column("identifier"), Is.EqualTo(new[] { "1" }));
        await node.Process.WaitForExitAsync();
        Assert.That(node.Process.ExitCode, Is.Zero);
    }

    [Test]
    public async Task Each_limit_is_refused_by_name_within_a_heap_of_256_megabytes()
    {
        using var endless = new FakeSite(async context =>
        {
            while (!context.RequestAborted.IsCancellationRequested)
            {
                await context.Response.WriteAsync(new string('x', 1 << 16));
            }

            return null;
        });
        using var node = new Node { Variables = { ["DOTNET_GCHeapHardLimit"] = "10000000" } };
        var port = ServerProcess.FreePort();
        Serving(node.Site, endless).Target("c");
        await node.StartAndWaitAsync("--z3950", $"{port}");
        using var http = new HttpClient { BaseAddress = new Uri(node.Address), DefaultRequestHeaders = { ExpectContinue = true } };
        string tooLong = new('a', 4097), tooDeep = new string('(', 33) + "a" + new string(')', 33), tooLarge = new('a', (1 << 20) + 1);
        (string Address, string Body, string Named)[] cases =
        [
            ("/api/search?q=" + tooLong, null, "4,096"), ("/sru?query=" + tooLong, null, "4,096"), ("/api/search?q=" + tooDeep, null, "32 levels"),
                ("/sru?query=" + tooDeep, null, "32 levels"),
            ("/api/search?q=a&limit=1001", null, "1,000"), ($"/api/search?q=near(({string.Join(',', new string('a', 33).ToCharArray())}),1)", null, "limit of 32"),
            ("/soap", tooLarge, "1 MB"), ("/sru", tooLarge, "1 MB"), ("/oai", tooLarge, "1 MB"), ("/search", tooLarge, "1 MB"), ("/api/search?q=a&target=site", null, "16 MB"),
        ];
        foreach (var (address, body, named) in cases)
        {
            using var response = await (body is null ? http.GetAsync(address) : http.PostAsync(address, new StringContent(body)));
            Assert.That(await response.Content.ReadAsStringAsync(), Does.Contain(named), CleanText.Excerpt(address));
        }

        using var library = new TcpClient("127.0.0.1", port);
        await library.GetStream().WriteAsync(Convert.FromHexString("B483100001"));
        Assert.That(await new StreamReader(library.GetStream()).ReadToEndAsync(), Does.Contain("1 MB"));
        var import = Processes.Finish(node.Site.Start(node.Variables, "import", "c", node.Site.Write("large.csv", $"identifier,title\n1,{tooLarge}\n2,Moon")));
        Assert.That((import.Exit, import.Error.Contains("1 MB"), await node.HealthAsync()), Is.EqualTo((1, true, "ok\n")));
    }

    private static Workspace Serving(Workspace site, FakeSite web) => site.Target("site", web.Request + FakeSite.Results + FakeSite.Mapping("identifier", "title"), "web", "timeout='60'");
}
