using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Opac.Access.Http;
using Opac.Access.Z3950;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Sharing;
using Opac.Targets.Z3950;

namespace Opac.Tests.Resilience;

/// <summary>What each entrance tells a client that has used up its share of deep pages and exports.</summary>
/// <remarks>The budgets are those of the whole process, so no other test may run meanwhile.</remarks>
[NonParallelizable]
internal sealed class BudgetTests : OwnServerTest
{
    private const string DeepSearch = "/api/search?q=moon&offset=5000";

    private readonly List<IDisposable> places = [];

    [SetUp]
    public async Task UseUpTheSharesAsync()
    {
        Site.AddCatalogue("radio", "identifier,title\n1,Moon");
        ClientRequest.Begin(ClientKeys.Of(Caller.Anonymous, IPAddress.Loopback));
        await UseUpAsync(RequestBudgets.DeepPages);
        await UseUpAsync(RequestBudgets.Exports);
    }

    [TearDown]
    public void FreeTheShares()
    {
        foreach (var place in places)
        {
            place.Dispose();
        }

        places.Clear();
    }

    [Test]
    public async Task Each_entrance_says_in_its_own_way_that_the_server_is_busy()
    {
        // Each waits some seconds for a place, so they are asked together.
        var json = Server.Http.GetAsync(DeepSearch);
        var page = Server.Http.GetAsync("/search?q=moon&page=900");
        var export = Server.Http.GetAsync("/export?q=moon");
        var sru = Server.Http.GetAsync("/sru?query=moon&startRecord=5001");
        var z3950 = PresentDeepRecordAsync();

        await AssertIsBusyAsync(await json, HttpStatusCode.ServiceUnavailable, "busy with other pages");
        await AssertIsBusyAsync(await page, HttpStatusCode.ServiceUnavailable, "busy with other pages");
        await AssertIsBusyAsync(await export, HttpStatusCode.ServiceUnavailable, "busy with other exports");
        await AssertIsBusyAsync(await sru, HttpStatusCode.OK, "info:srw/diagnostic/1/2<");
        Assert.That(await z3950, Does.Contain("\u0002\u0001\u0002").And.Contain("busy with other pages"));
    }

    [Test]
    public async Task A_first_page_needs_no_place()
    {
        var result = await Server.SearchAsync("moon");

        Assert.That(result.Column("identifier"), Is.EqualTo(new[] { "1" }));
    }

    [TestCase(DeepSearch)]
    [TestCase("/export?q=moon")]
    public async Task A_user_has_a_share_of_their_own_and_each_request_gives_its_place_back(string route)
    {
        var user = await NewUserAsync("reader");

        for (var count = 0; count < places.Count; count++)
        {
            using var response = await user.Http.GetAsync(Server.Address + route);
            Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.OK));
        }
    }

    [Test]
    public async Task A_peer_that_refuses_deep_pages_is_still_asked_for_others()
    {
        using var centreSite = new Workspace();
        var content = $"<server url='{Server.Address}/soap'/><limits concurrent='8'/>";
        centreSite.WriteTarget("peer", content, "peer", "timeout='60'");
        using var centre = new TestServer(centreSite);

        var numbers = Enumerable.Range(0, CircuitBreaker.FailureThreshold);
        var refused = await Task.WhenAll(numbers.Select(number => centre.SearchAsync($"moon{number}", "&offset=6000")));
        var later = await centre.SearchAsync("moon");

        Assert.That(refused.Select(MessageOf), Is.All.Contain("The server is busy"));
        Assert.That(later.Column("status", "targets"), Is.EqualTo(new[] { "ok" }));
    }

    private static string MessageOf(JsonNode result) => result.Column("message", "targets")[0];

    private static async Task AssertIsBusyAsync(HttpResponseMessage response, HttpStatusCode status, string text)
    {
        var route = response.RequestMessage.RequestUri.PathAndQuery;
        Assert.That(response.StatusCode, Is.EqualTo(status), route);
        Assert.That(response.Headers.RetryAfter?.Delta, Is.GreaterThan(TimeSpan.Zero), route);
        Assert.That(await response.Content.ReadAsStringAsync(), Does.Contain(text), route);
    }

    private async Task UseUpAsync(RequestBudget budget)
    {
        using var givingUp = new CancellationTokenSource();
        var entering = budget.EnterAsync(givingUp.Token);
        while (entering.IsCompleted)
        {
            places.Add(await entering);
            entering = budget.EnterAsync(givingUp.Token);
        }

        await givingUp.CancelAsync();
    }

    private async Task<string> PresentDeepRecordAsync()
    {
        var reloader = Server.Installation.Reloader;
        var session = new Z3950Session(reloader, Server.Passwords, IPAddress.Loopback);
        await AnswerAsync(Z3950Samples.CreateInit());
        await AnswerAsync(Z3950Samples.CreateSearch());
        return Encoding.Latin1.GetString(await AnswerAsync(Z3950Samples.CreatePresent(start: 5001)));

        Task<byte[]> AnswerAsync(byte[] request) =>
            session.AnswerAsync(BerValue.TryRead(request, Limits.RequestBytes, out _), CancellationToken.None);
    }
}
