using System.Net.Mime;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Api;

/// <summary>The problems with which the cataloguers' JSON routes answer, where those say more than a message.</summary>
internal static class RecordProblems
{
    public static async ValueTask<object?> CatchAsync(
        EndpointFilterInvocationContext context,
        EndpointFilterDelegate next
    )
    {
        try
        {
            return await next(context);
        }
        catch (RecordChangedException exception)
        {
            return DescribeChange(exception, context.GetArgument<RecordAddress>(0));
        }
        catch (InvalidValueException exception)
        {
            var problem = new RecordProblemJson
            {
                Status = StatusCodes.Status400BadRequest,
                Detail = exception.Message,
                Element = CleanText.Excerpt(exception.Element.Name),
            };
            return Results.Problem(problem);
        }
        catch (MissingVersionException exception)
        {
            var message = exception.Message + " Send it in the header If-Match, or as the member 'version'.";
            return Results.Problem(message, statusCode: StatusCodes.Status428PreconditionRequired);
        }
    }

    public static RouteHandlerBuilder ProducesProblemsOfReading(this RouteHandlerBuilder route) =>
        route
            .ProducesRecordProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status401Unauthorized)
            .ProducesProblem(StatusCodes.Status403Forbidden)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesProblem(StatusCodes.Status502BadGateway);

    public static RouteHandlerBuilder ProducesProblemsOfAdding(this RouteHandlerBuilder route) =>
        route
            .ProducesProblemsOfReading()
            .ProducesRecordProblem(StatusCodes.Status409Conflict)
            .ProducesProblem(StatusCodes.Status503ServiceUnavailable);

    public static RouteHandlerBuilder ProducesProblemsOfChanging(this RouteHandlerBuilder route) =>
        route
            .ProducesProblemsOfAdding()
            .ProducesRecordProblem(StatusCodes.Status412PreconditionFailed)
            .ProducesProblem(StatusCodes.Status428PreconditionRequired);

    private static RouteHandlerBuilder ProducesRecordProblem(this RouteHandlerBuilder route, int status) =>
        route.Produces<RecordProblemJson>(status, MediaTypeNames.Application.ProblemJson);

    private static IResult DescribeChange(RecordChangedException exception, RecordAddress address)
    {
        // Adding takes no version, so a taken identifier is a conflict whatever headers came with it.
        var endpoint = address.Request.HttpContext.GetEndpoint();
        var isAdding = endpoint?.Metadata.GetMetadata<IEndpointNameMetadata>()?.EndpointName == RecordApi.AddOperation;
        var failsPrecondition = !isAdding && !ExpectedVersion.FromHeader(address.Request).IsMissing;
        var problem = new RecordProblemJson
        {
            Status = failsPrecondition ? StatusCodes.Status412PreconditionFailed : StatusCodes.Status409Conflict,
            Detail = exception.Message,
            State = RecordStates.NameOf(exception.Present),
            Record = address.GetEditor().Describe(exception.Present),
        };
        return Results.Problem(problem);
    }
}
