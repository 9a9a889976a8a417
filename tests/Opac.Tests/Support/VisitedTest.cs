using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using AngleSharp.Dom;
using NodaTime;
using NodaTime.Testing;

namespace Opac.Tests.Support;

/// <summary>A workspace for each test, served once the test first asks for a visitor or the server.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal abstract class VisitedTest(StoreKind store = StoreKind.Sqlite) : IDisposable
{
    private readonly List<Visitor> visitors = [];
    private TestServer server;

    protected Workspace Site { get; } = new(store);

    protected FakeClock Clock { get; } = new(SystemClock.Instance.GetCurrentInstant(), Duration.FromMilliseconds(1));

    protected TestServer Server => server ??= new TestServer(Site, clock: Clock);

    public void Dispose()
    {
        visitors.ForEach(visitor => visitor.Dispose());
        server?.Dispose();
        Site.Dispose();
    }

    protected void Restart()
    {
        var address = Server.Address;
        server.Dispose();
        server = new TestServer(Site, address, Clock);
    }

    protected Visitor Stranger()
    {
        visitors.Add(new Visitor(Server.Address));
        return visitors[^1];
    }

    protected Task<Visitor> NewUserAsync(string name, params string[] groups)
    {
        Site.User(name, groups);
        return Stranger().SignInAsync(name);
    }

    /// <summary>The status, and the ids of the archives that a program with these credentials gets.</summary>
    protected async Task<string> ArchivesAsync(AuthenticationHeaderValue credentials)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/api/search?q=*") { Headers = { Authorization = credentials } };
        using var response = await Server.Http.SendAsync(request);
        var ids = response.IsSuccessStatusCode ? JsonNode.Parse(await response.Content.ReadAsStringAsync()).Column("id", "targets") : [];
        return string.Join(' ', ids.Prepend($"{(int)response.StatusCode}"));
    }
}
