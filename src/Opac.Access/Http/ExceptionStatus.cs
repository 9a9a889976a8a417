using System.Data.Common;
using System.Globalization;
using Microsoft.Extensions.Primitives;
using Opac.Aggregation;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Http;

/// <summary>The map from exceptions to HTTP statuses, for the pages and the APIs alike.</summary>
internal static class ExceptionStatus
{
    // PostgreSQL gives this state for a NUL in a text, which only the request can have brought.
    private const string CharacterNotInRepertoire = "22021";

    public static int Of(Exception exception) =>
        exception switch
        {
            ForbiddenException => StatusCodes.Status403Forbidden,
            NotFoundException => StatusCodes.Status404NotFound,
            ConcurrentEditException or RecordChangedException => StatusCodes.Status409Conflict,
            CatalogueBusyException => StatusCodes.Status503ServiceUnavailable,
            ThrottledException => StatusCodes.Status429TooManyRequests,
            TargetException => StatusCodes.Status502BadGateway,
            OpacException => StatusCodes.Status400BadRequest,
            DbException { SqlState: CharacterNotInRepertoire } => StatusCodes.Status400BadRequest,
            _ when StoreFailure.IsFromDatabase(exception) => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status500InternalServerError,
        };

    /// <summary>Sets the response's status, and tells a client that may try again how long to wait.</summary>
    public static void Apply(HttpResponse response, Exception exception)
    {
        response.StatusCode = Of(exception);
        response.Headers.RetryAfter = FindRetryAfter(exception) is { } wait
            ? ((int)wait.TotalSeconds).ToString(CultureInfo.InvariantCulture)
            : StringValues.Empty;
    }

    private static TimeSpan? FindRetryAfter(Exception exception) =>
        exception switch
        {
            ThrottledException throttled => throttled.RetryAfter,
            CatalogueBusyException => CatalogueBusyException.RetryAfter,
            _ => null,
        };
}
