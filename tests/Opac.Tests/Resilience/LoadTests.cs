using System.Text.Json.Nodes;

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
        Assert.That(server.Log.ToString().Split('\n'), Has.One.StartsWith("warning: The server is at its limit of 2 requests"));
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

    private static Workspace Serving(Workspace site, FakeSite web) => site.Target("site", web.Request + FakeSite.Results + FakeSite.Mapping("identifier", "title"), "web", "timeout='60'");
}
