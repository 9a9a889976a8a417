using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Routing;
using NodaTime;
using Opac.Access.Commands;
using Opac.Access.Hosting;
using Opac.Access.Http;
using Opac.Access.Runtime;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Tests.Support;

/// <summary>A workspace served by Kestrel on a free loopback port.</summary>
internal sealed class TestServer : IDisposable
{
    private readonly WebServer server;

    public TestServer(Workspace site, string address = "http://127.0.0.1:0", IClock clock = null, Action<IEndpointRouteBuilder> addRoutes = null)
    {
        var log = TextWriter.Synchronized(Log);
        Installation = site.Open(log, clock);
        server = WebComposition.CreateServer(Installation, address, ProxySettings.None, new Terminal(TextWriter.Null, log));
        addRoutes?.Invoke(server.Routes);
        server.StartAsync(CancellationToken.None).GetAwaiter().GetResult();
        Address = server.Addresses.Single();
        Http = new HttpClient(new SocketsHttpHandler { UseCookies = false }) { BaseAddress = new Uri(Address) };
    }

    public Installation Installation { get; }

    public IEnumerable<Microsoft.AspNetCore.Http.Endpoint> Endpoints => server.Routes.DataSources.SelectMany(source => source.Endpoints);

    public LoadShedder LoadShedder => server.LoadShedder;

    public PasswordVerifier Passwords => server.Passwords;

    public string Address { get; }

    public HttpClient Http { get; }

    public StringWriter Log { get; } = new();

    public async Task<JsonNode> Search(string query, string more = "") => JsonNode.Parse(await Http.GetStringAsync($"/api/search?q={Uri.EscapeDataString(query)}{more}"));

    public void Dispose()
    {
        Http.Dispose();
        server.DisposeAsync().AsTask().GetAwaiter().GetResult();
        Installation.Dispose();
    }
}
