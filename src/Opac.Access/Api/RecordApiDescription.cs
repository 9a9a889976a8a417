using Microsoft.AspNetCore.OpenApi;
using Microsoft.Net.Http.Headers;
using Microsoft.OpenApi;

namespace Opac.Access.Api;

/// <summary>Adds to the OpenAPI description what the routes for records do with headers, and whom they admit.</summary>
internal static class RecordApiDescription
{
    public static Task Describe(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        if (operation.OperationId == SearchApi.GetRecordOperation)
        {
            AddETag(operation, "The record's version, for those who may edit it.");
        }
        else if (operation.Tags?.Any(tag => tag.Name == RecordApi.Tag) == true)
        {
            DescribeCataloguing(operation, context.Document);
        }

        return Task.CompletedTask;
    }

    private static void DescribeCataloguing(OpenApiOperation operation, OpenApiDocument? document)
    {
        operation.Security = OpenApiDescription.ListWaysToSignIn(document);
        Require(operation, "target");
        if (operation.OperationId == RecordApi.HistoryOperation)
        {
            return;
        }

        AddETag(operation, "The record's version afterwards.");
        AddHeader(operation.Responses!["503"], HeaderNames.RetryAfter, "The seconds to wait while an import writes.");
        if (operation.OperationId == RecordApi.AddOperation)
        {
            return;
        }

        Require(operation, "identifier");
        var ifMatch = new OpenApiParameter
        {
            Name = HeaderNames.IfMatch,
            In = ParameterLocation.Header,
            Description = "The ETag that was read, or * for any. Without it, the body has to have the version.",
            Schema = new OpenApiSchema { Type = JsonSchemaType.String },
        };
        operation.Parameters!.Add(ifMatch);
    }

    private static void Require(OpenApiOperation operation, string parameterName)
    {
        var parameters = operation.Parameters!.OfType<OpenApiParameter>();
        parameters.Single(parameter => parameter.Name == parameterName).Required = true;
    }

    private static void AddETag(OpenApiOperation operation, string description)
    {
        var success = operation.Responses!.Single(response => response.Key.StartsWith('2')).Value;
        AddHeader(success, HeaderNames.ETag, description);
    }

    private static void AddHeader(IOpenApiResponse response, string name, string description)
    {
        var header = new OpenApiHeader
        {
            Description = description,
            Schema = new OpenApiSchema { Type = JsonSchemaType.String },
        };
        ((OpenApiResponse)response).Headers = new Dictionary<string, IOpenApiHeader> { [name] = header };
    }
}
