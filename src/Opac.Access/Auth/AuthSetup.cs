using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Storage;

namespace Opac.Access.Auth;

/// <summary>
/// Sets up authentication, which finds out who asks, and authorization, which turns away those whom a route is not
/// for. Which archives a caller sees is up to the search service.
/// </summary>
internal static class AuthSetup
{
    // Cookies that have been issued stay valid only while these names stay the same. With a fixed application name,
    // they also survive a move of the executable.
    private const string ApplicationName = "opac";
    private const string SessionCookieName = "opac-session";
    private const string AntiforgeryCookieName = "opac-forms";

    public static void AddServices(IServiceCollection services)
    {
        AddDataProtection(services);
        AddAuthentication(services);
        AddAuthorization(services);
    }

    /// <summary>Adds the middleware. It has to come after routing, since each endpoint names its policy.</summary>
    public static void Use(IApplicationBuilder application)
    {
        application.UseAuthentication();
        application.Use(CallerMiddleware.InvokeAsync);
        application.UseAuthorization();
    }

    private static void AddDataProtection(IServiceCollection services)
    {
        services.AddDataProtection().SetApplicationName(ApplicationName);
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<SiteDatabase>((keys, database) => keys.XmlRepository = new CookieKeyRepository(database));
        services.AddAntiforgery(antiforgery =>
        {
            antiforgery.Cookie.Name = AntiforgeryCookieName;
            antiforgery.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        });
    }

    private static void AddAuthentication(IServiceCollection services)
    {
        services
            .AddAuthentication(defaultScheme: Schemes.Session)
            .AddCookie(Schemes.Session, ConfigureSessionCookie)
            .AddScheme<AuthenticationSchemeOptions, BasicAuthenticationHandler>(Schemes.Basic, configureOptions: null)
            .AddScheme<AuthenticationSchemeOptions, ApiKeyAuthenticationHandler>(
                Schemes.ApiKey,
                configureOptions: null
            );

        services.AddSingleton<SessionManager>();
        services.AddSingleton<SessionCookieEvents>();
        services.AddSingleton(CreatePasswordVerifier);
        services.AddHttpContextAccessor();
        services.AddScoped(GetCaller);
    }

    private static void AddAuthorization(IServiceCollection services)
    {
        services.AddAuthorization(Policies.Configure);
        services.AddScoped<IAuthorizationHandler, AccessRuleHandler>();
        services.AddSingleton<IAuthorizationMiddlewareResultHandler, AuthorizationResultHandler>();
    }

    private static void ConfigureSessionCookie(CookieAuthenticationOptions options)
    {
        options.Cookie.Name = SessionCookieName;
        options.ExpireTimeSpan = TokenStore.SessionLifetime.ToTimeSpan();
        options.SlidingExpiration = false;
        options.EventsType = typeof(SessionCookieEvents);
    }

    private static PasswordVerifier CreatePasswordVerifier(IServiceProvider provider) =>
        ActivatorUtilities.CreateInstance<PasswordVerifier>(
            provider,
            provider.GetRequiredService<ILogger<PasswordVerifier>>()
        );

    private static Caller GetCaller(IServiceProvider provider) =>
        CallerMiddleware.GetCaller(provider.GetRequiredService<IHttpContextAccessor>().HttpContext!);
}
