using System.Data.Common;
using System.Globalization;
using Opac.Aggregation;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue;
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
            ThrottledException => StatusCodes.Status429TooManyRequests,
            BusyException or CatalogueBusyException => StatusCodes.Status503ServiceUnavailable,
            TargetException or UnusableCatalogueException => StatusCodes.Status502BadGateway,
            OpacException => StatusCodes.Status400BadRequest,
            DbException { SqlState: CharacterNotInRepertoire } => StatusCodes.Status400BadRequest,
            _ when StoreFailure.IsFromDatabase(exception) => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status500InternalServerError,
        };

    /// <summary>Sets the response's status, and tells a client that should come back how long to wait.</summary>
    public static void Apply(HttpResponse response, Exception exception)
    {
        response.StatusCode = Of(exception);
        SetRetryAfter(response, exception);
    }

    /// <summary>Tells a client that should come back how long to wait, and leaves the status as it is.</summary>
    public static void SetRetryAfter(HttpResponse response, Exception exception)
    {
        var seconds = (int?)FindRetryAfter(exception)?.TotalSeconds;
        response.Headers.RetryAfter = seconds?.ToString(CultureInfo.InvariantCulture);
    }

    private static TimeSpan? FindRetryAfter(Exception exception) =>
        exception switch
        {
            ThrottledException throttled => throttled.RetryAfter,
            BusyException busy => busy.RetryAfter,
            CatalogueBusyException => CatalogueBusyException.RetryAfter,
            _ => null,
        };
}
