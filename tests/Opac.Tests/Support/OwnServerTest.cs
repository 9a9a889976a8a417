using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using NodaTime;
using NodaTime.Testing;

namespace Opac.Tests.Support;

/// <summary>Gives each test a workspace, and serves it once the test first asks for a visitor or the server.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal abstract class OwnServerTest(StoreKind store = StoreKind.Sqlite) : IDisposable
{
    private readonly List<Visitor> visitors = [];
    private TestServer server;

    protected Workspace Site { get; } = new(store);

    /// <summary>The server's clock. It starts at the real time, and moves a millisecond whenever it is read.</summary>
    protected FakeClock Clock { get; } = new(SystemClock.Instance.GetCurrentInstant(), Duration.FromMilliseconds(1));

    protected TestServer Server => server ??= new TestServer(Site, clock: Clock);

    public void Dispose()
    {
        foreach (var visitor in visitors)
        {
            visitor.Dispose();
        }

        server?.Dispose();
        Site.Dispose();
    }

    /// <summary>Stops the server and starts another at the same address, so that visitors can go on.</summary>
    protected void RestartServer()
    {
        var address = Server.Address;
        server.Dispose();
        server = new TestServer(Site, address, Clock);
    }

    /// <summary>Creates a visitor who has not signed in.</summary>
    protected Visitor NewVisitor()
    {
        var visitor = new Visitor(Server.Address);
        visitors.Add(visitor);
        return visitor;
    }

    /// <summary>Adds a user, and returns a visitor who has signed in as that user.</summary>
    protected Task<Visitor> NewUserAsync(string name, params string[] groups)
    {
        Site.AddUser(name, groups);
        return NewVisitor().SignInAsync(name);
    }

    /// <summary>Searches the JSON API with these credentials, or with none for null.</summary>
    /// <returns>The HTTP status and the ids of the archives that were searched, as in "200 radio tv".</returns>
    protected async Task<string> DescribeVisibleArchivesAsync(AuthenticationHeaderValue credentials)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/api/search?q=*");
        request.Headers.Authorization = credentials;
        using var response = await Server.Http.SendAsync(request);

        var status = $"{(int)response.StatusCode}";
        if (!response.IsSuccessStatusCode)
        {
            return status;
        }

        var result = JsonNode.Parse(await response.Content.ReadAsStringAsync());
        return string.Join(' ', result.Column("id", "targets").Prepend(status));
    }
}
