using Opac.Access.Auth;
using Opac.Access.Export;
using Opac.Access.Http;
using Opac.Access.Pages.Account;
using Opac.Access.Pages.Admin;
using Opac.Access.Pages.Alerts;
using Opac.Access.Pages.Assets;
using Opac.Access.Pages.Concepts;
using Opac.Access.Pages.Searching;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Settings;

namespace Opac.Access.Pages;

/// <summary>The pages, and the routes beside them that give no page.</summary>
internal static class PageRoutes
{
    public static void AddServices(IServiceCollection services)
    {
        services.AddSingleton<IProblemDetailsWriter, ProblemPageWriter>();
        services.AddWebEncoders(encoders => encoders.TextEncoderSettings = new(System.Text.Unicode.UnicodeRanges.All));
        services.AddRazorPages().AddCookieTempDataProvider(notices => (notices.Cookie.Name, notices.Cookie.SecurePolicy) = ("opac-notice", CookieSecurePolicy.SameAsRequest));
        services.AddSingleton<AccountMail>();
        services.AddScoped<ConceptCounts>();
        services.AddScoped<PageRequest>().AddScoped<DisplayNames>().AddScoped(provider => provider.GetRequiredService<PageRequest>().Localizer);
    }

    public static void Map(WebApplication application)
    {
        application.MapRazorPages();
        var routes = application.MapGroup("").ExcludeFromDescription();
        var assets = routes.MapGroup("").AllowAnonymous();
        assets.MapGet("/opac.css", (HttpContext context, SiteSettings settings) => Bundle.Style(settings).Serve(context));
        assets.MapGet("/opac.js", (HttpContext context) => Bundle.Script.Serve(context));
        assets.MapGet("/logo", ServeLogo);
        assets.MapGet(AlertFeed.Path, AlertFeed.Serve);
        routes.MapGet("/suggest", Suggestions.ServeAsync).RequireAuthorization(Policies.Readers);
        routes.MapMethods("/export", ["GET", "POST"], ExportAsync).RequireAuthorization(Policies.Readers);
        routes.MapPost(UploadRoute.Route, UploadRoute.ReceiveAsync).RequireAuthorization(Policies.Administrators).WithMetadata(BodyLimit.Exemption);
    }

    private static IResult ServeLogo(PageRequest visit) =>
        (visit["target"] == "" ? visit.Site.Presentation : visit.Search.GetArchive(visit["target"], visit.Caller).Definition.Presentation).Logo is { } logo && File.Exists(logo.Path)
            ? Results.File(logo.Path, logo.MediaType)
            : Results.NotFound();

    private static async Task ExportAsync(PageRequest visit, SavedListStore lists)
    {
        var parameters = await HttpParameters.ReadAsync(visit.Http.Request);
        var format = ExportFormat.Parse(parameters["format"].FirstOrDefault() ?? "csv");
        IRecordStream records = (parameters["scope"].FirstOrDefault(), parameters["pick"]) switch
        {
            _ when parameters["list"] is [{ } list] => new SelectedRecords(
                visit.Search, lists.ListRecords(lists.Get(list, visit.Caller), visit.Search, visit.Caller).Select(saved => saved.Address), visit.Caller),
            ("ticked", []) => throw new RequestException(RecordPick.NoneTicked),
            ("all", _) or (_, []) => visit.Search.ListAll(new SearchInput(SearchState.Read(parameters), visit).Request),
            var (_, picks) => new SelectedRecords(visit.Search, picks.Select(RecordPick.Parse), visit.Caller),
        };
        var (export, response) = (new RecordExport(records, visit.Site.Elements, visit.Localizer), visit.Http.Response);
        await export.WriteAsync(format, () =>
        {
            response.ContentType = format.MediaType;
            response.Headers.ContentDisposition = $"attachment; filename=records{(export.Warnings.Any() ? "-incomplete" : "")}{format.Extension}";
            response.Headers["X-Accel-Buffering"] = "no";
            return response.Body;
        }, visit.Cancellation);
    }
}
