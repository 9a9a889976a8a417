using System.ComponentModel;
using Opac.Access.Auth;
using Opac.Access.Export;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Api;

/// <summary>The JSON routes for searching, and for what can be searched.</summary>
internal static class SearchApi
{
    public const string GetRecordOperation = "getRecord";

    public static void AddServices(IServiceCollection services)
    {
        services.AddProblemDetails();
        services.ConfigureHttpJsonOptions(json => ResultJson.Configure(json.SerializerOptions));
    }

    public static void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api").WithTags("Opac").RequireAuthorization(Policies.Readers);
        api.AddEndpointFilter(CatchAsProblemAsync);

        api.MapGet("/search", SearchAsync)
            .WithName("search")
            .WithSummary("Search the archives")
            .ProducesProblem(StatusCodes.Status400BadRequest);
        api.MapGet("/record", RecordApi.GetAsync)
            .WithName(GetRecordOperation)
            .WithSummary("Fetch one record")
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesProblem(StatusCodes.Status502BadGateway);
        api.MapGet("/targets", ListTargets).WithName("listTargets").WithSummary("List the archives");
        api.MapGet("/collections", ListCollections).WithName("listCollections").WithSummary("List the collections");
        api.MapGet("/concepts", ThesaurusApi.LookUp)
            .WithName("lookUpConcepts")
            .WithSummary("Look up concepts in the thesaurus")
            .ProducesProblem(StatusCodes.Status400BadRequest);
        api.MapGet("/expand", ExpandAsync)
            .WithName("expand")
            .WithSummary("Tell what each archive would be searched for")
            .ProducesProblem(StatusCodes.Status400BadRequest);
    }

    private static async Task<ResultJson> SearchAsync(
        SearchService search,
        Caller caller,
        [AsParameters] SearchQueryString parameters,
        [Description("Tells why each hit stands where it does.")] string? explain,
        CancellationToken cancellation
    )
    {
        var explains = HttpParameters.ParseFlag(explain, nameof(explain)) ?? false;
        var request = parameters.ToRequest(search, caller) with { Explains = explains };
        var result = await search.SearchAsync(request, cancellation);
        var shown = caller.IsAdministrator ? result : HideSteps(result);
        return ResultJson.From(shown, ResultNotices.ListFor(result, parameters.Q));
    }

    // What an archive was sent shows its addresses, tables and columns.
    private static SearchResult HideSteps(SearchResult result)
    {
        var outcomes = result.Outcomes.Select(outcome => outcome with { Explanation = null });
        return result with { Outcomes = [.. outcomes] };
    }

    private static IEnumerable<TargetJson> ListTargets(SearchService search, Caller caller) =>
        search.TargetsFor(caller).Select(Describe);

    private static IEnumerable<CollectionJson> ListCollections(SearchService search, Caller caller)
    {
        foreach (var collection in search.CollectionsFor(caller))
        {
            var targetIds = search.TargetsFor(caller).Where(collection.Includes).Select(target => target.Id);
            yield return new CollectionJson(
                collection.Id,
                collection.Parent?.Id,
                collection.Name.In(Languages.English),
                IndexByLanguage(collection.Name),
                collection.Description.In(Languages.English),
                [.. targetIds],
                collection.Condition?.ToString()
            );
        }
    }

    private static Task<List<ExpansionJson>> ExpandAsync(
        SearchService search,
        Caller caller,
        [AsParameters] SearchQueryString parameters,
        CancellationToken cancellation
    ) => ThesaurusApi.ExpandAsync(search, parameters.ToRequest(search, caller), parameters.Q, cancellation);

    private static TargetJson Describe(TargetDefinition target) =>
        new(target.Id, target.Type, target.Language, target.Name.In(Languages.English), IndexByLanguage(target.Name));

    private static Dictionary<string, string> IndexByLanguage(MultilingualText name)
    {
        var byLanguage = new Dictionary<string, string>();
        foreach (var (language, text) in name.Versions)
        {
            if (language is not null)
            {
                byLanguage.TryAdd(language, text);
            }
        }

        return byLanguage;
    }

    private static async ValueTask<object?> CatchAsProblemAsync(
        EndpointFilterInvocationContext context,
        EndpointFilterDelegate next
    )
    {
        try
        {
            return await next(context);
        }
        catch (OpacException exception)
        {
            ExceptionStatus.SetRetryAfter(context.HttpContext.Response, exception);
            return ToProblem(exception, context.HttpContext.Request);
        }
    }

    private static IResult ToProblem(OpacException exception, HttpRequest request)
    {
        // Only a record is asked for by its name. On the other routes, an unknown name is an error in a parameter.
        var isBadParameter = exception is NotFoundException && request.Path != "/api/record";
        var status = isBadParameter ? StatusCodes.Status400BadRequest : ExceptionStatus.Of(exception);
        if (exception is QueryException { Position: { } position })
        {
            return Results.Problem(exception.Message, statusCode: status, extensions: [new("position", position)]);
        }

        return Results.Problem(exception.Message, statusCode: status);
    }
}
