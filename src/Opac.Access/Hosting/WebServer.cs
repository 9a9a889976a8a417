using System.Net.Sockets;
using Microsoft.AspNetCore.DataProtection;
using Opac.Access.Api;
using Opac.Access.Pages;
using Opac.Access.Soap;
using Opac.Aggregation;

namespace Opac.Access.Hosting;

/// <summary>Every HTTP entrance of one installation.</summary>
internal sealed class WebServer : IAsyncDisposable
{
    // The longest query, with nine bytes for each character once it is percent-encoded.
    private const int LongestRequestLine = 64 << 10;

    private readonly Installation installation;
    private readonly string urls;
    private readonly WebApplication application;
    private volatile bool isReady;

    public WebServer(Installation installation, string urls, ILoggerProvider log)
    {
        (this.installation, this.urls) = (installation, urls);

        // An empty builder reads no settings from the working folder, and never shows the developer's exception page.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ApplicationName = "opac", ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseUrls(urls).ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = Limits.RequestBytes;
            kestrel.Limits.MaxRequestLineSize = LongestRequestLine;
        });
        builder.Logging.AddProvider(log).SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error).AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        builder.Services.AddScoped(_ => installation.Search);
        builder.Services.AddDataProtection().PersistKeysToFileSystem(new DirectoryInfo(Path.Combine(installation.DataFolder, "keys")));
        PageRoutes.AddServices(builder.Services);
        SearchApi.AddServices(builder.Services);
        SoapHost.AddServices(builder);

        application = builder.Build();
        application.UseExceptionHandler();
        application.UseStatusCodePages();
        application.Use(ProtectAsync);
        SoapHost.Use(application);
        application.Use(ProblemPages.CatchAsync);
        application.UseRouting();
        PageRoutes.Map(application);
        SearchApi.Map(application);
        application.MapMethods("/healthz", ["GET", "HEAD"], () => isReady ? Results.Text("ok\n") : Results.Text("starting\n", statusCode: 503)).ExcludeFromDescription();
    }

    public ICollection<string> Addresses => application.Urls;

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
            await application.StartAsync(cancellation);
        }
        catch (Exception fault) when (fault is IOException or SocketException or InvalidOperationException)
        {
            throw new OpacException($"Opac cannot listen on {urls}: {fault.GetBaseException().Message.TrimEnd('.')}. Choose another address with --urls.");
        }

        await installation.Sources.PrepareAsync(installation.Archives, cancellation);
        isReady = true;
    }

    public async ValueTask DisposeAsync()
    {
        await application.StopAsync();
        await application.DisposeAsync();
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
        return context.Request.ContentLength > Limits.RequestBytes && !SoapHost.Serves(context.Request)
            ? Results.Problem(Limits.RequestTooLarge, statusCode: StatusCodes.Status413PayloadTooLarge).ExecuteAsync(context)
            : next(context);
    }
}
