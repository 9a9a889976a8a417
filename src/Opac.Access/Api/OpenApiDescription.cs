using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Api;

/// <summary>
/// The OpenAPI description of the JSON routes. The framework builds it from the routes and from the types whose names
/// end in Json, and it publishes their XML comments. So a note for developers on such a type is a plain comment.
/// </summary>
internal static class OpenApiDescription
{
    private const string BasicScheme = "basic";
    private const string KeyScheme = "key";

    public static void AddServices(IServiceCollection services)
    {
        services.AddOpenApi(options =>
        {
            options.CreateSchemaReferenceId = NameSchema;
            options.AddDocumentTransformer(DescribeService);
            options.AddOperationTransformer(DescribeParameters);
            options.AddOperationTransformer(RecordApiDescription.Describe);
        });
    }

    public static void Map(IEndpointRouteBuilder routes) =>
        routes.MapOpenApi("/openapi/{documentName}.json").AllowAnonymous();

    public static List<OpenApiSecurityRequirement> ListWaysToSignIn(OpenApiDocument? document) =>
        [RequireScheme(document, BasicScheme), RequireScheme(document, KeyScheme)];

    private static string? NameSchema(JsonTypeInfo type) =>
        OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("Json", "");

    private static Task DescribeService(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellation
    )
    {
        document.Info = new OpenApiInfo
        {
            Title = "Opac",
            Version = "1",
            Description = "Searches broadcast archives together, as Dublin Core.",
        };

        AddSecurityScheme(document, BasicScheme, httpScheme: "basic");
        AddSecurityScheme(document, KeyScheme, httpScheme: "bearer");
        var anonymous = new OpenApiSecurityRequirement();
        document.Security = [anonymous, .. ListWaysToSignIn(document)];
        return Task.CompletedTask;
    }

    private static void AddSecurityScheme(OpenApiDocument document, string id, string httpScheme) =>
        document.AddComponent(id, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = httpScheme });

    private static OpenApiSecurityRequirement RequireScheme(OpenApiDocument? document, string id) =>
        new() { [new OpenApiSecuritySchemeReference(id, document)] = [] };

    // Parameters are bound as optional text, so that a bad one gets a problem that names it. This states what they are.
    private static Task DescribeParameters(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        foreach (var parameter in operation.Parameters?.OfType<OpenApiParameter>() ?? [])
        {
            parameter.Required = parameter.Name == "q" || operation.OperationId == SearchApi.GetRecordOperation;
            parameter.Schema = FindSchema(parameter.Name) ?? parameter.Schema;
        }

        return Task.CompletedTask;
    }

    /// <returns>Null for a parameter that really is text.</returns>
    private static OpenApiSchema? FindSchema(string? parameterName) =>
        parameterName switch
        {
            "limit" => new OpenApiSchema
            {
                Type = JsonSchemaType.Integer,
                Minimum = "0",
                Maximum = $"{Limits.PageSize}",
            },
            "offset" => new OpenApiSchema { Type = JsonSchemaType.Integer, Minimum = "0" },
            "before" => new OpenApiSchema { Type = JsonSchemaType.Integer, Format = "int64" },
            "sort" => new OpenApiSchema
            {
                Type = JsonSchemaType.String,
                Enum = [.. SortOrder.All.Select(order => order.Name)],
            },
            "match" => new OpenApiSchema { Type = JsonSchemaType.String, Enum = [.. MatchModes.Names] },
            "explain" => new OpenApiSchema { Type = JsonSchemaType.Boolean },
            _ when IsExpansionFlag(parameterName) => new OpenApiSchema { Type = JsonSchemaType.Boolean },
            _ => null,
        };

    private static bool IsExpansionFlag(string? parameterName) =>
        Enum.GetValues<ExpansionKind>().Any(kind => ExpansionOptions.NameOf(kind) == parameterName);
}
