using System.Net.Http.Headers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using NodaTime;
using NodaTime.Testing;

namespace Opac.Tests.Targets.Peer;

/// <summary>Another Opac is asked for word forms, patterns and running times, whatever its version.</summary>
internal sealed class PeerMatchTests : WorkspaceTest
{
    private const string Records = """
        identifier,title,format.extent
        A,Opernarchiv,0:20:00
        B,Die Oper,1:28:30
        C,Opern im Jazz-Archiv,
        D,Die Flüchtlinge im Hafen,
        E,Ein Flüchtling,
        F,Wom n,
        G,Abendnachrichten,
        """;

    private const string German = "<language>ger</language>";

    private readonly Workspace farSite = new();
    private TestServer far;
    private int refusalCount;

    [SetUp]
    public void ServeFarSite()
    {
        farSite.AddCatalogue("far", Records, German);
        far = new TestServer(farSite, addRoutes: AddOlderService);
    }

    [TearDown]
    public void StopFarSite()
    {
        far.Dispose();
        farSite.Dispose();
    }

    [TestCase("Flüchtling", "forms")]
    [TestCase("\"Flüchtling\" OR jazzarchiv", "forms")]
    [TestCase("Archiv", "forms")]
    [TestCase("Oper -Archiv", "forms")]
    [TestCase("near((Flüchtling, Häfen), 2)", "forms")]
    [TestCase("*nachrichten OR wom?n", "exact")]
    [TestCase("format.extent:>0:20:00", "exact")]
    [TestCase("Flüchtling Hafen Sturm", "best")]
    [TestCase("\"Oper\" Sturm", "best")]
    public void A_peer_finds_what_its_own_search_does(string query, string match)
    {
        AddPeer("soap");
        var expected = farSite.FindIdentifiers(query, "--match", match);

        var result = Site.Search(query, "--match", match);

        Assert.That(expected, Is.Not.Empty);
        Assert.That(result.Column("identifier"), Is.EquivalentTo(expected));
        Assert.That(result.Column("status", "targets"), Is.All.EqualTo("ok"));
    }

    [TestCase("Flüchtling", "forms", "partial", "D E")]
    [TestCase("abend*ten", "exact", "ok", "G")]
    [TestCase("format.extent:>0:20:00", "exact", "ok", "B")]
    public void An_older_peer_is_asked_what_it_understands(string query, string match, string status, string found)
    {
        AddPeer("older");

        var result = Site.Search(query, "--match", match);

        Assert.That(result.Column("identifier"), Is.EquivalentTo(found.Split(' ')));
        Assert.That(result.Column("status", "targets"), Is.All.EqualTo(status));
    }

    [Test]
    public async Task An_older_peer_is_tried_again_only_after_a_while()
    {
        AddPeer("older");
        var clock = new FakeClock(SystemClock.Instance.GetCurrentInstant());
        using var near = new TestServer(Site, clock: clock);

        await near.SearchAsync("format.extent:>0:10:00");
        await near.SearchAsync("format.extent:>0:20:00");
        Assert.That(refusalCount, Is.EqualTo(1));

        clock.AdvanceHours(2);
        await near.SearchAsync("format.extent:>0:30:00");
        Assert.That(refusalCount, Is.EqualTo(2));
    }

    private void AddPeer(string path) =>
        Site.WriteTarget("p", $"{German}<server url='{far.Address}/{path}' target='far'/>", "peer", "timeout='60'");

    private void AddOlderService(IEndpointRouteBuilder routes) =>
        routes.MapPost("/older", AnswerAsOlderNodeAsync).AllowAnonymous();

    /// <summary>Passes a call on with its Match renamed, so that the service refuses it as unknown.</summary>
    private async Task AnswerAsOlderNodeAsync(HttpContext context)
    {
        using var reader = new StreamReader(context.Request.Body);
        var call = await reader.ReadToEndAsync();
        if (call.Contains("<Match>"))
        {
            Interlocked.Increment(ref refusalCount);
        }

        var mediaType = MediaTypeHeaderValue.Parse(context.Request.ContentType);
        using var content = new StringContent(call.Replace("Match>", "Unheard>"), mediaType);
        using var answer = await far.Http.PostAsync("/soap", content);
        context.Response.StatusCode = (int)answer.StatusCode;
        context.Response.ContentType = answer.Content.Headers.ContentType.ToString();
        await answer.Content.CopyToAsync(context.Response.Body);
    }
}
