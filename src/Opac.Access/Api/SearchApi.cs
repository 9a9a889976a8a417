using Microsoft.OpenApi;
using Opac.Access.Auth;
using Opac.Access.Export;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Api;

/// <summary>The JSON routes, and their OpenAPI description.</summary>
internal static class SearchApi
{
    public static void AddServices(IServiceCollection services)
    {
        services.AddProblemDetails();
        services.ConfigureHttpJsonOptions(json => ResultJson.Configure(json.SerializerOptions));
        services.AddOpenApi(description =>
        {
            description.CreateSchemaReferenceId = type => Microsoft.AspNetCore.OpenApi.OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("Json", "");
            description.AddDocumentTransformer((document, _, _) =>
            {
                document.Info = new OpenApiInfo { Title = "Opac", Version = "1", Description = "Searches broadcast archives together, as Dublin Core." };
                document.AddComponent("basic", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "basic" });
                document.AddComponent("key", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
                document.Security = [[], new() { [new("basic", document)] = [] }, new() { [new("key", document)] = [] }];
                return Task.CompletedTask;
            });

            // Parameters are bound as optional text, so that a bad one gets a problem that names it.
            description.AddOperationTransformer((operation, context, _) =>
            {
                foreach (var parameter in operation.Parameters?.OfType<OpenApiParameter>() ?? [])
                {
                    parameter.Required = parameter.Name == "q" || operation.OperationId == "getRecord";
                    parameter.Schema = parameter.Name switch
                    {
                        "limit" => new OpenApiSchema { Type = JsonSchemaType.Integer, Minimum = "0", Maximum = $"{Limits.PageSize}" },
                        "offset" => new OpenApiSchema { Type = JsonSchemaType.Integer, Minimum = "0" },
                        "sort" => new OpenApiSchema { Type = JsonSchemaType.String, Enum = [.. SortOrder.All.Select(order => order.Name)] },
                        var name when Enum.GetValues<ExpansionKind>().Any(way => ExpansionOptions.NameOf(way) == name) => new OpenApiSchema { Type = JsonSchemaType.Boolean },
                        _ => parameter.Schema,
                    };
                }

                return Task.CompletedTask;
            });
        });
    }

    public static void Map(WebApplication application)
    {
        var api = application.MapGroup("/api").WithTags("Opac").AddEndpointFilter(AsProblemAsync);
        api.MapGet("/search", SearchAsync).WithName("search").WithSummary("Search the archives").ProducesProblem(400);
        api.MapGet("/record", GetRecordAsync).WithName("getRecord").WithSummary("Fetch one record").ProducesProblem(400).ProducesProblem(404).ProducesProblem(502);
        api.MapGet("/targets", ListTargets).WithName("listTargets").WithSummary("List the archives");
        api.MapGet("/collections", ListCollections).WithName("listCollections").WithSummary("List the collections");
        api.MapGet("/concepts", ThesaurusApi.LookUp).WithName("lookUpConcepts").WithSummary("Look up concepts in the thesaurus").ProducesProblem(400);
        api.MapGet("/expand", Expand).WithName("expand").WithSummary("Tell what each archive would be searched for").ProducesProblem(400);
        application.MapOpenApi("/openapi/{documentName}.json").WithMetadata(new OpenToAttribute(Audience.Anyone));
    }

    private static async Task<ResultJson> SearchAsync(SearchService search, Caller caller, [AsParameters] SearchParametersJson parameters, CancellationToken cancellation) =>
        ResultJson.Of(await search.SearchAsync(parameters.ToRequest(search, caller), cancellation));

    private static List<ExpansionJson> Expand(SearchService search, Caller caller, [AsParameters] SearchParametersJson parameters) =>
        ThesaurusApi.Expand(search, parameters.ToRequest(search, caller));

    private static async Task<RecordJson> GetRecordAsync(SearchService search, Caller caller, string? target, string? identifier, CancellationToken cancellation) =>
        target is null || identifier is null
            ? throw new RequestException("Expected the parameters target and identifier.")
            : RecordJson.Of(await search.FindAsync(target, identifier, caller, cancellation));

    private static IEnumerable<TargetJson> ListTargets(SearchService search, Caller caller) =>
        search.TargetsFor(caller).Select(target => new TargetJson(target.Id, target.Type, target.Language, target.Name.In(Languages.English), ByLanguage(target.Name)));

    private static IEnumerable<CollectionJson> ListCollections(SearchService search, Caller caller) => search.CollectionsFor(caller).Select(collection => new CollectionJson(
        collection.Id,
        collection.Parent?.Id,
        collection.Name.In(Languages.English),
        ByLanguage(collection.Name),
        collection.Description.In(Languages.English),
        [.. search.TargetsFor(caller).Where(collection.Has).Select(target => target.Id)],
        collection.Condition?.ToString()));

    private static Dictionary<string, string> ByLanguage(MultilingualText labels) =>
        labels.All.Where(name => name.Language is not null).DistinctBy(name => name.Language).ToDictionary(name => name.Language!, name => name.Text);

    private static async ValueTask<object?> AsProblemAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        try
        {
            return await next(context);
        }
        catch (OpacException fault)
        {
            var status = fault switch { TargetException => 502, NotFoundException when context.HttpContext.Request.Path == "/api/record" => 404, _ => 400 };
            return Results.Problem(fault.Message, statusCode: status, extensions: fault is QueryException { Position: { } position } ? [new("position", position)] : null);
        }
    }
}
