using System.Net;
using System.Text.Json.Nodes;

namespace Opac.Tests.Resilience;

/// <summary>A server that has more requests than it may take, or is told to stop while it has some.</summary>
internal sealed class LoadTests
{
    [Test]
    public async Task Past_its_limit_the_server_sheds_work_and_then_recovers()
    {
        var heldPage = new TaskCompletionSource<string>();
        using var slowSite = new FakeSite(_ => heldPage.Task);
        using var site = new Workspace();
        AddWebTarget(site, slowSite);
        site.Write("config/Metasearch.xml", "<metasearch><load requests='2'/></metasearch>");
        using var server = new TestServer(site);

        var requests = Enumerable
            .Range(0, 12)
            .Select(number => server.Http.GetAsync($"/api/search?q=moon{number}"))
            .ToList();
        await Processes.WaitUntilAsync(() => CountCompleted(requests) == 10);
        Assert.That(await server.Http.GetStringAsync("/healthz"), Is.EqualTo("ok\n"));

        heldPage.SetResult(FakeSite.RenderResults(total: 0, []));
        var responses = await Task.WhenAll(requests);

        var statusesByRetryAfter = responses.ToLookup(HasRetryAfter, response => response.StatusCode);
        Assert.That(statusesByRetryAfter[false], Is.EqualTo(Enumerable.Repeat(HttpStatusCode.OK, 2)));
        Assert.That(statusesByRetryAfter[true], Is.EqualTo(Enumerable.Repeat(HttpStatusCode.ServiceUnavailable, 10)));

        var logLines = server.Log.ToString().Split('\n');
        Assert.That(logLines, Has.One.StartsWith("warning: The server is at its limit of 2 requests"));

        var laterResult = await server.SearchAsync("moon");
        Assert.That(laterResult.Column("status", "targets"), Is.EqualTo(new[] { "ok" }));
    }

    [Test]
    public async Task A_client_that_has_all_places_does_not_shut_out_another()
    {
        var heldPage = new TaskCompletionSource<string>();
        using var slowSite = new FakeSite(_ => heldPage.Task);
        using var site = new Workspace();
        AddWebTarget(site, slowSite);
        site.Write("config/Metasearch.xml", "<metasearch><load requests='4'/></metasearch>");
        using var server = new TestServer(site);
        var requests = Enumerable
            .Range(0, 9)
            .Select(number => server.Http.GetAsync($"/api/search?q=moon{number}"))
            .ToList();
        await Processes.WaitUntilAsync(() => CountCompleted(requests) == 5);

        using var other = new HttpRequestMessage(HttpMethod.Get, "/api/targets");
        other.Headers.Add("X-Forwarded-For", "192.0.2.7");
        var ofOther = await server.Http.SendAsync(other);
        var ofSame = await server.Http.GetAsync("/api/targets");
        heldPage.SetResult(FakeSite.RenderResults(total: 0, []));
        await Task.WhenAll(requests);

        Assert.That(ofOther.StatusCode, Is.EqualTo(HttpStatusCode.OK));
        Assert.That(ofSame.StatusCode, Is.EqualTo(HttpStatusCode.ServiceUnavailable));
    }

    [Test]
    [External]
    public async Task A_stopping_server_takes_no_new_request_and_answers_those_under_way()
    {
        var heldPage = new TaskCompletionSource<string>();
        using var slowSite = new FakeSite(_ => heldPage.Task);
        using var node = new Node();
        using var http = new HttpClient();
        AddWebTarget(node.Site, slowSite);
        await node.StartAndWaitAsync();
        var requestUnderWay = http.GetStringAsync(node.Address + "/api/search?q=moon");
        await Processes.WaitUntilAsync(() => !slowSite.Requests.IsEmpty);

        Processes.Terminate(node.Process);
        await Processes.WaitUntilAsync(async () => await node.ReadHealthAsync() is null);
        heldPage.SetResult(FakeSite.RenderResults(total: 1, [Sample.Record("1", "title=Moon")]));

        var result = JsonNode.Parse(await requestUnderWay);
        Assert.That(result.Column("identifier"), Is.EqualTo(new[] { "1" }));
        await node.Process.WaitForExitAsync();
        Assert.That(node.Process.ExitCode, Is.Zero);
    }

    private static int CountCompleted(IEnumerable<Task> tasks) => tasks.Count(task => task.IsCompleted);

    private static bool HasRetryAfter(HttpResponseMessage response) => response.Headers.RetryAfter is not null;

    private static void AddWebTarget(Workspace site, FakeSite web)
    {
        var content = web.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title");
        site.WriteTarget("site", content, "web", "timeout='60'");
    }
}
