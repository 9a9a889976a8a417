using Microsoft.AspNetCore.Server.Kestrel.Core;
using Opac.Access.Api;
using Opac.Access.Auth;
using Opac.Access.Http;
using Opac.Access.Pages;
using Opac.Access.Runtime;
using Opac.Access.Runtime.Jobs;
using Opac.Access.Soap;
using Opac.Aggregation;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Thesaurus.Network;

namespace Opac.Access.Hosting;

/// <summary>Puts the web server together: its services, its middleware in order, and its routes.</summary>
internal static class WebComposition
{
    // This holds the longest query, which takes up to nine bytes for each character once it is percent-encoded.
    private const int MaxRequestLineBytes = 64 * 1024;

    /// <param name="urls">Where to listen. Several addresses are separated by semicolons.</param>
    public static WebServer CreateServer(
        Installation installation,
        string urls,
        ProxySettings proxy,
        ILoggerProvider logs
    )
    {
        var builder = CreateBuilder(urls, logs);
        installation.AddServices(builder.Services);
        AddServerParts(builder.Services, installation.Site.Settings, logs.CreateLogger("Opac"));
        AddEntrances(builder);

        var application = builder.Build();
        AddMiddleware(application, proxy);
        MapRoutes(application);
        return ActivatorUtilities.CreateInstance<WebServer>(application.Services, application, urls);
    }

    private static WebApplicationBuilder CreateBuilder(string urls, ILoggerProvider logs)
    {
        // An empty builder reads no settings from the working folder, and never shows the developer's exception page.
        var options = new WebApplicationOptions
        {
            ApplicationName = "opac",
            ContentRootPath = AppContext.BaseDirectory,
        };
        var builder = WebApplication.CreateEmptyBuilder(options);
        builder.WebHost.UseKestrelCore().UseUrls(urls).ConfigureKestrel(ConfigureKestrel);
        builder
            .Logging.AddProvider(logs)
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.Critical)
            .AddFilter("Microsoft.AspNetCore.HttpOverrides", LogLevel.Error);
        return builder;
    }

    private static void ConfigureKestrel(KestrelServerOptions kestrel)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = Limits.RequestBytes;
        kestrel.Limits.MaxRequestLineSize = MaxRequestLineBytes;
    }

    private static void AddServerParts(IServiceCollection services, SiteSettings settings, ILogger log)
    {
        // A plain ILogger is Opac's own log. An ILogger<T> passes the framework's filters, and takes only warnings.
        services.AddSingleton(log);
        services.AddSingleton(new LoadShedder(settings.MaxConcurrentRequests, log));
        services.AddSingleton<HealthCheck>();
        services.AddSingleton<ServerJobs>();
        services.AddSingleton(provider => provider.GetRequiredService<ServerJobs>().Harvests);
    }

    private static void AddEntrances(WebApplicationBuilder builder)
    {
        builder.Services.AddResponseCompression(compression => compression.EnableForHttps = true);
        AuthSetup.AddServices(builder.Services);
        PageRoutes.AddServices(builder.Services);
        SearchApi.AddServices(builder.Services);
        RecordApi.AddServices(builder.Services);
        OpenApiDescription.AddServices(builder.Services);
        SoapHost.AddServices(builder);
    }

    private static void AddMiddleware(WebApplication application, ProxySettings proxy)
    {
        proxy.Use(application);
        UseLoadShedding(application);
        UseTargetHolds(application);

        // Pages hold secrets, which compression could betray. So only what is harvested in bulk is compressed.
        application.UseWhen(IsBulkRequest, branch => branch.UseResponseCompression());
        application.UseExceptionHandler();
        application.UseStatusCodePages();
        application.UseRouting();
        SoapRoute.UseRouting(application);
        application.Use(SecurityHeaders.AddAsync);
        application.Use(BodyLimit.GuardAsync);
        application.UseMiddleware<ExceptionMiddleware>();
        UseReloadForConsole(application);
        AuthSetup.Use(application);
        SoapRoute.Use(application);
    }

    private static void MapRoutes(WebApplication application)
    {
        PageRoutes.Map(application);
        SearchApi.Map(application);
        OpenApiDescription.Map(application);
        ProfileApi.Map(application);
        RecordApi.Map(application);
        ExchangeRoute.Map(application);
        LibraryRoutes.Map(application);
        application.Services.GetRequiredService<HealthCheck>().Map(application);
    }

    // The health check always passes, or a load balancer would take a busy node for a dead one.
    private static void UseLoadShedding(WebApplication application)
    {
        var loadShedder = application.Services.GetRequiredService<LoadShedder>();
        application.UseWhen(
            context => context.Request.Path != HealthCheck.Path,
            branch => branch.Use(loadShedder.GuardAsync)
        );
    }

    // A request keeps its snapshot of the site, so its archives have to stay open however long it takes.
    private static void UseTargetHolds(WebApplication application)
    {
        var reloader = application.Services.GetRequiredService<SiteReloader>();
        application.Use(HoldTargetsAsync);

        async Task HoldTargetsAsync(HttpContext context, RequestDelegate next)
        {
            using var hold = reloader.HoldTargets();
            await next(context);
        }
    }

    private static bool IsBulkRequest(HttpContext context) =>
        context.Request.Path == LibraryRoutes.OaiPath || context.Request.Path == ExchangeAnswer.Route;

    // The console must not show a file as it was before another node changed it, so it does not wait for the next poll.
    private static void UseReloadForConsole(WebApplication application)
    {
        if (!application.Services.GetRequiredService<SiteStore>().Location.IsShared)
        {
            return;
        }

        var reloader = application.Services.GetRequiredService<SiteReloader>();
        application.Use(ReloadForConsole);

        Task ReloadForConsole(HttpContext context, RequestDelegate next)
        {
            if (context.Request.Path.StartsWithSegments("/admin"))
            {
                reloader.ReloadIfChanged();
            }

            return next(context);
        }
    }
}
