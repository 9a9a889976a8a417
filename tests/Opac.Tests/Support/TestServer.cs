using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using NodaTime;
using Opac.Access.Commands;
using Opac.Access.Hosting;
using Opac.Access.Http;
using Opac.Access.Runtime;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Tests.Support;

/// <summary>A workspace that Kestrel serves in this process, by default on a free loopback port.</summary>
internal sealed class TestServer : IDisposable
{
    private readonly WebServer server;

    /// <param name="addRoutes">Adds routes of the test's own before the server starts.</param>
    public TestServer(
        Workspace site,
        string address = "http://127.0.0.1:0",
        IClock clock = null,
        Action<IEndpointRouteBuilder> addRoutes = null
    )
    {
        var log = TextWriter.Synchronized(Log);
        Installation = site.Open(log, clock);

        var terminal = new Terminal(TextWriter.Null, log);
        server = WebComposition.CreateServer(Installation, address, ProxySettings.None, terminal);
        addRoutes?.Invoke(server.Routes);
        server.StartAsync(CancellationToken.None).GetAwaiter().GetResult();

        Address = server.Addresses.Single();
        Http = new HttpClient(new SocketsHttpHandler { UseCookies = false }) { BaseAddress = new Uri(Address) };
    }

    public Installation Installation { get; }

    public IEnumerable<Endpoint> Endpoints => server.Routes.DataSources.SelectMany(source => source.Endpoints);

    public LoadShedder LoadShedder => server.LoadShedder;

    public PasswordVerifier Passwords => server.Passwords;

    public string Address { get; }

    /// <summary>A client for this server that keeps no cookies.</summary>
    public HttpClient Http { get; }

    /// <summary>All that the server has logged so far.</summary>
    public StringWriter Log { get; } = new();

    /// <summary>Searches through the JSON API, without credentials.</summary>
    /// <param name="more">Further parameters of the address, each starting with an ampersand.</param>
    public async Task<JsonNode> SearchAsync(string query, string more = "")
    {
        var json = await Http.GetStringAsync($"/api/search?q={Uri.EscapeDataString(query)}{more}");
        return JsonNode.Parse(json);
    }

    public void Dispose()
    {
        Http.Dispose();
        server.DisposeAsync().AsTask().GetAwaiter().GetResult();
        Installation.Dispose();
    }
}
