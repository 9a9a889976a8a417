using Opac.Access.Api;
using Opac.Access.Export;
using Opac.Access.Hosting;
using Opac.Access.Pages.Assets;
using Opac.Access.Pages.Searching;
using Opac.Aggregation;
using Opac.Aggregation.Browsing;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Listing;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Translation;

namespace Opac.Access.Pages;

/// <summary>The pages, and the routes beside them that give no page.</summary>
internal static class PageRoutes
{
    private const int Suggestions = 8;

    public static void AddServices(IServiceCollection services)
    {
        services.AddSingleton<IProblemDetailsWriter, ProblemPages>();
        services.AddWebEncoders(encoders => encoders.TextEncoderSettings = new(System.Text.Unicode.UnicodeRanges.All));
        services.AddRazorPages();
        services.AddScoped<Visit>().AddScoped<Names>().AddScoped(provider => provider.GetRequiredService<Visit>().Texts);
    }

    public static void Map(WebApplication application)
    {
        application.MapRazorPages();
        var routes = application.MapGroup("").ExcludeFromDescription();
        routes.MapGet("/opac.css", (HttpContext context, SearchService search) => Bundle.Style(search.Site).Serve(context));
        routes.MapGet("/opac.js", (HttpContext context) => Bundle.Script.Serve(context));
        routes.MapGet("/logo", ServeLogo);
        routes.MapGet("/suggest", SuggestAsync);
        routes.MapMethods("/export", ["GET", "POST"], ExportAsync);
    }

    /// <summary>The parameters of the address and of a posted form.</summary>
    public static async Task<IQueryCollection> ParametersAsync(HttpRequest request)
    {
        try
        {
            var posted = request.HasFormContentType ? await request.ReadFormAsync(request.HttpContext.RequestAborted) : FormCollection.Empty;
            return new QueryCollection(posted.UnionBy(request.Query, pair => pair.Key, StringComparer.OrdinalIgnoreCase).ToDictionary(StringComparer.OrdinalIgnoreCase));
        }
        catch (InvalidDataException)
        {
            throw new RequestException(Wording.Of("The form is malformed, or has more than the limit of {0} values.", Limits.PageSize));
        }
    }

    private static IResult ServeLogo(Visit visit) =>
        (visit["target"] == "" ? visit.Site.Profile : visit.Search.Named(visit["target"], visit.Caller).Definition.Profile).Logo is { } logo && File.Exists(logo.Path)
            ? Results.File(logo.Path, logo.MediaType)
            : Results.NotFound();

    private static async Task<IResult> SuggestAsync(Visit visit, Names names)
    {
        var element = FormField.Find(visit["field"], visit.Site.Elements)?.Element;
        var shelves = visit.Search.ShelvesFor(SearchApi.TargetIds(visit.Http.Request.Query["target"]), visit.Caller);
        var kinds = HeadingKind.Lists.Where(kind => element is null || kind.Covers(element));
        var found = await shelves.SuggestAsync(CleanText.Excerpt(visit["q"], 200), kinds, element is null || element == Element.Description, Suggestions, visit.Cancellation);
        return Results.Json(found.Select(one => new
        {
            Text = CleanText.Excerpt(one.Heading.Text, 100),
            Query = one.Kind is null ? one.Heading.Text : new Aggregation.Queries.Query.Whole(one.Kind.Elements[0], one.Heading.Text).AsPhrase(),
            Lang = Languages.Tag(one.Heading.Language),
            Note = one.Kind is null ? "" : names.Of(one.Kind),
        }));
    }

    private static async Task ExportAsync(Visit visit)
    {
        var parameters = await ParametersAsync(visit.Http.Request);
        var format = ExportFormat.Parse(parameters["format"].FirstOrDefault() ?? "csv");
        IRecordStream records = (parameters["scope"].FirstOrDefault(), parameters["pick"]) switch
        {
            ("ticked", []) => throw new RequestException(Wording.Of("No record is ticked. Go back and tick those that you want.")),
            ("all", _) or (_, []) => visit.Search.List(new SearchInput(SearchState.Read(parameters), visit).Request),
            var (_, picks) => new ChosenRecords(visit.Search, picks.Select(RecordPick.Parse), visit.Caller),
        };
        var (export, response) = (new RecordExport(records, visit.Site.Elements, visit.Texts), visit.Http.Response);
        await export.WriteAsync(format, () =>
        {
            response.ContentType = format.MediaType;
            response.Headers.ContentDisposition = $"attachment; filename=records{(export.Shortfalls.Any() ? "-incomplete" : "")}.{format.Name}";
            response.Headers["X-Accel-Buffering"] = "no";
            return response.Body;
        }, visit.Cancellation);
    }
}
