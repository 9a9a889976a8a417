using System.Net.Sockets;
using Opac.Access.Http;
using Opac.Access.Runtime;
using Opac.Access.Runtime.Jobs;
using Opac.Aggregation;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Hosting;

/// <summary>
/// Starts and stops every HTTP entrance of one installation, and its background jobs.
/// <see cref="WebComposition"/> builds it.
/// </summary>
internal sealed class WebServer(
    WebApplication application,
    string urls,
    SiteStore store,
    SiteReloader reloader,
    SourceLoader sources,
    ServerJobs jobs,
    HealthCheck health,
    LoadShedder loadShedder,
    PasswordVerifier passwords
) : IAsyncDisposable
{
    /// <summary>The limit on requests at once, which other ports share with this one.</summary>
    public LoadShedder LoadShedder => loadShedder;

    /// <summary>The check of passwords, which other ports share so that guesses are counted together.</summary>
    public PasswordVerifier Passwords => passwords;

    public ICollection<string> Addresses => application.Urls;

    public IEndpointRouteBuilder Routes => application;

    /// <summary>Returns once searches can be answered.</summary>
    /// <exception cref="OpacException">An address is taken or malformed.</exception>
    public async Task StartAsync(CancellationToken cancellation)
    {
        CheckUrls();
        await ListenAsync(cancellation);
        jobs.StartHousekeeping();

        await sources.PrepareAsync(reloader.Current.Search.Archives, cancellation);
        jobs.StartScheduledJobs();
        health.IsReady = true;
    }

    /// <summary>Takes no more connections, and gives the requests under way 30 seconds.</summary>
    public async ValueTask DisposeAsync()
    {
        health.IsReady = false;
        await application.StopAsync();
        await jobs.DisposeAsync();
        await application.DisposeAsync();
        loadShedder.Dispose();
    }

    private static bool IsPlainHttpAddress(string url)
    {
        // Kestrel's wildcards for a host are not allowed in a URI.
        var withoutWildcards = url.Replace("://*", "://any").Replace("://+", "://any");
        return Uri.TryCreate(withoutWildcards, UriKind.Absolute, out var address)
            && address is { Scheme: "http", PathAndQuery: "/" };
    }

    // Kestrel takes whatever it cannot parse for a host name, and then listens on every interface.
    private void CheckUrls()
    {
        if (urls.Split(';').FirstOrDefault(url => !IsPlainHttpAddress(url)) is { } malformed)
        {
            throw new OpacException(
                $"--urls cannot be '{malformed}'. Expected an address such as http://127.0.0.1:5000. "
                    + "For HTTPS, put a reverse proxy in front."
            );
        }
    }

    private async Task ListenAsync(CancellationToken cancellation)
    {
        // Nodes that start together must not each make a first key for cookies.
        using var startLock = store.Database.Store.GetLock("starting").Acquire(() => { }, cancellation);
        MigrateDatabases();
        reloader.JoinOtherNodes();
        try
        {
            await application.StartAsync(cancellation);
        }
        catch (Exception exception) when (exception is IOException or SocketException or InvalidOperationException)
        {
            var cause = exception.GetBaseException().Message.TrimEnd('.');
            throw new OpacException($"Opac cannot listen on {urls}: {cause}. Choose another address with --urls.");
        }
    }

    // A database is created or migrated when it is first opened.
    private void MigrateDatabases()
    {
        foreach (var database in store.Databases)
        {
            database.Store.Open().Dispose();
        }
    }
}
