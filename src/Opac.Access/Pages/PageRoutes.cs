using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Access.Cataloguing;
using Opac.Access.Http;
using Opac.Access.Pages.Account;
using Opac.Access.Pages.Admin;
using Opac.Access.Pages.Alerts;
using Opac.Access.Pages.Assets;
using Opac.Access.Pages.Cataloguing;
using Opac.Access.Pages.Concepts;
using Opac.Access.Pages.Searching;
using Opac.Aggregation.Site.Settings;

namespace Opac.Access.Pages;

/// <summary>Registers the pages, and the routes beside them that answer with something other than a page.</summary>
internal static class PageRoutes
{
    public static void AddServices(IServiceCollection services)
    {
        services.AddSingleton<IProblemDetailsWriter, ProblemPageWriter>();
        services.AddWebEncoders(options => options.TextEncoderSettings = new TextEncoderSettings(UnicodeRanges.All));
        services.AddRazorPages().AddCookieTempDataProvider(ConfigureNoticeCookie);
        services.AddSingleton<AccountMail>();
        services.AddSingleton<HistoryTaskStore>();
        services.AddSingleton<HistoryTaskRunner>();
        services.AddScoped<CataloguingLinks>();
        services.AddScoped<ConceptCounts>();
        services.AddScoped(BeginPageRequest);
        services.AddScoped<DisplayNames>();
        services.AddScoped(provider => provider.GetRequiredService<PageRequest>().Localizer);
    }

    public static void Map(WebApplication application)
    {
        application.MapRazorPages();
        var routes = application.MapGroup("").ExcludeFromDescription();

        var openRoutes = routes.MapGroup("").AllowAnonymous();
        openRoutes.MapGet("/opac.css", (HttpContext http, SiteSettings site) => Bundle.StyleFor(site).Serve(http));
        openRoutes.MapGet("/opac.js", (HttpContext http) => Bundle.Script.Serve(http));
        openRoutes.MapGet("/logo", LogoRoute.Serve);
        openRoutes.MapGet(AlertFeed.Path, AlertFeed.Serve);

        routes.MapGet("/suggest", SuggestRoute.ServeAsync).RequireAuthorization(Policies.Readers);
        routes.MapGet(SubjectRoute.Path, SubjectRoute.Serve).RequireAuthorization(Policies.Users, Policies.Readers);
        routes.MapMethods("/export", ["GET", "POST"], ExportRoute.ServeAsync).RequireAuthorization(Policies.Readers);

        var upload = routes.MapPost(UploadRoute.Route, UploadRoute.ReceiveAsync);
        upload.RequireAuthorization(Policies.Administrators).WithMetadata(BodyLimit.Exemption);
    }

    /// <summary>Sets up the cookie that carries a form's notice to the page after it.</summary>
    private static void ConfigureNoticeCookie(CookieTempDataProviderOptions options)
    {
        options.Cookie.Name = "opac-notice";
        options.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
    }

    /// <summary>Settles the language of the current request, when something first needs it.</summary>
    private static PageRequest BeginPageRequest(IServiceProvider services)
    {
        var site = services.GetRequiredService<SiteSnapshot>();
        var http = services.GetRequiredService<IHttpContextAccessor>().HttpContext!;
        var language = LanguageChoice.Negotiate(http.Request, site.Settings.Languages);
        language.WriteHeaders(http);
        return new PageRequest(site, http, language, services.GetRequiredService<IAntiforgery>());
    }
}
