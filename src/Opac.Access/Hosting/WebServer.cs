using System.Data.Common;
using System.Net.Sockets;
using Opac.Access.Api;
using Opac.Access.Auth;
using Opac.Access.Http;
using Opac.Access.Pages;
using Opac.Access.Runtime;
using Opac.Access.Runtime.Jobs;
using Opac.Access.Soap;
using Opac.Aggregation;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Thesaurus.Network;

namespace Opac.Access.Hosting;

/// <summary>Every HTTP entrance of one installation.</summary>
internal sealed class WebServer : IAsyncDisposable
{
    public const string HealthPath = "/healthz";

    // The longest query, with nine bytes for each character once it is percent-encoded.
    private const int LongestRequestLine = 64 << 10;

    private readonly Installation installation;
    private readonly string urls;
    private readonly WebApplication application;
    private readonly Scheduler scheduler;
    private volatile bool isReady;

    public WebServer(Installation installation, string urls, ProxySettings proxy, ILoggerProvider log)
    {
        (this.installation, this.urls, Admission) = (installation, urls, new LoadShedder(installation.Site.Settings.MostRequests, log.CreateLogger("Opac")));

        // An empty builder reads no settings from the working folder, and never shows the developer's exception page.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ApplicationName = "opac", ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseUrls(urls).ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = Limits.RequestBytes;
            kestrel.Limits.MaxRequestLineSize = LongestRequestLine;
        });
        builder.Logging.AddProvider(log).SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error).AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.Critical).AddFilter("Microsoft.AspNetCore.HttpOverrides", LogLevel.Error);
        builder.Services.AddSingleton(installation).AddSingleton(installation.Clock).AddSingleton(installation.Store).AddScoped(_ => installation.Site)
            .AddScoped(services => services.GetRequiredService<SiteSnapshot>().Search).AddScoped(services => services.GetRequiredService<SiteSnapshot>().Settings).AddHostedService<Housekeeping>();
        builder.Services.AddSingleton(scheduler = new Scheduler(installation, log.CreateLogger("Opac"))).AddResponseCompression(gzip => gzip.EnableForHttps = true);
        builder.Services.AddSingleton(installation.Store.Alerts).AddScoped<AlertProfileService>();
        Gate.AddServices(builder.Services, installation.Store);
        PageRoutes.AddServices(builder.Services);
        SearchApi.AddServices(builder.Services);
        SoapHost.AddServices(builder);

        application = builder.Build();
        proxy.Use(application);
        application.Use(Admission.GuardAsync);
        // Only what is harvested in bulk. Pages hold secrets, which compression could betray.
        application.UseWhen(context => context.Request.Path == "/oai" || context.Request.Path == ExchangeAnswer.Route, bulk => bulk.UseResponseCompression());
        application.UseExceptionHandler();
        application.UseStatusCodePages();
        application.UseRouting();
        application.Use(ProtectAsync);
        application.Use(BodyLimit.GuardAsync);
        application.Use(ProblemPages.CatchAsync);
        // The console must not show what another node has just changed as it was before.
        application.UseWhen(context => installation.Store.Location.IsShared && context.Request.Path.StartsWithSegments("/admin"), console => console.Use((context, next) =>
        {
            installation.ReloadIfChanged();
            return next(context);
        }));
        application.UseAuthentication();
        application.Use(Gate.AdmitAsync);
        SoapHost.Use(application);
        PageRoutes.Map(application);
        SearchApi.Map(application);
        ProfileApi.Map(application);
        ExchangeRoute.Map(application);
        LibraryRoutes.Map(application);
        application.MapMethods(HealthPath, ["GET", "HEAD"], HealthAsync).ExcludeFromDescription().WithMetadata(new OpenToAttribute(Audience.Anyone));
    }

    /// <summary>Other ports share it.</summary>
    public LoadShedder Admission { get; }

    public ICollection<string> Addresses => application.Urls;

    /// <summary>For other ports, which have to count guesses together with this one.</summary>
    public PasswordVerifier Passwords => application.Services.GetRequiredService<PasswordVerifier>();

    public IEnumerable<Endpoint> Endpoints => ((IEndpointRouteBuilder)application).DataSources.SelectMany(source => source.Endpoints);

    /// <summary>Returns once searches can be answered.</summary>
    /// <exception cref="OpacException">An address is taken or malformed.</exception>
    public async Task StartAsync(CancellationToken cancellation)
    {
        if (urls.Split(';').FirstOrDefault(url => !IsPlainAddress(url)) is { } malformed)
        {
            throw new OpacException($"--urls cannot be '{malformed}'. Expected an address such as http://127.0.0.1:5000. For HTTPS, put a reverse proxy in front.");
        }

        try
        {
            // Nodes that start together must not each make a first key for cookies.
            using var held = installation.Store.Database.Store.Lock("starting").Acquire(() => { }, cancellation);
            installation.Store.Databases.ToList().ForEach(database => database.Store.Open().Dispose());
            installation.Join();
            await application.StartAsync(cancellation);
        }
        catch (Exception fault) when (fault is IOException or SocketException or InvalidOperationException)
        {
            throw new OpacException($"Opac cannot listen on {urls}: {fault.GetBaseException().Message.TrimEnd('.')}. Choose another address with --urls.");
        }

        await installation.Sources.PrepareAsync(installation.Archives, cancellation);
        scheduler.Start();
        isReady = true;
    }

    /// <summary>Takes no more connections, and gives the requests under way 30 seconds.</summary>
    public async ValueTask DisposeAsync()
    {
        isReady = false;
        await application.StopAsync();
        await scheduler.DisposeAsync();
        await application.DisposeAsync();
        Admission.Dispose();
    }

    // Kestrel takes whatever it cannot parse for a host name, and then listens on every interface.
    private static bool IsPlainAddress(string url) =>
        Uri.TryCreate(url.Replace("://*", "://any").Replace("://+", "://any"), UriKind.Absolute, out var address) && address is { Scheme: "http", PathAndQuery: "/" };

    private static Task ProtectAsync(HttpContext context, RequestDelegate next)
    {
        context.Response.Headers.ContentSecurityPolicy =
            "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self'; img-src 'self' data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers["Referrer-Policy"] = "same-origin";
        return next(context);
    }

    // Only a shared store has other nodes to turn to, and changes that this one has to follow.
    private async Task<IResult> HealthAsync(CancellationToken cancellation)
    {
        var state = "the store cannot be read\n";
        try
        {
            if (isReady && installation.Store.Location.IsShared)
            {
                await Task.Run(() => installation.Store.Database.Store.Open().Dispose(), cancellation).WaitAsync(TimeSpan.FromSeconds(2), cancellation);
                state = "catching up\n";
                await installation.CatchUpAsync(cancellation).WaitAsync(TimeSpan.FromSeconds(1), cancellation);
            }

            return isReady ? Results.Text("ok\n") : Results.Text("starting\n", statusCode: 503);
        }
        catch (Exception fault) when (fault is TimeoutException or OpacException or DbException)
        {
            return Results.Text(state, statusCode: 503);
        }
    }
}
