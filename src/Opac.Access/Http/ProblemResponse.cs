using Opac.Aggregation;

namespace Opac.Access.Http;

/// <summary>
/// Answers with an RFC 9457 problem. For a browser, <see cref="ProblemPageWriter"/> turns that into a page.
/// </summary>
internal static class ProblemResponse
{
    private static readonly object ExceptionKey = new();

    public static Task WriteAsync(HttpContext context, OpacException exception, int status)
    {
        // A problem holds only the English message. The page needs the exception, to translate it.
        context.Items[ExceptionKey] = exception;
        return Results.Problem(exception.Message, statusCode: status).ExecuteAsync(context);
    }

    /// <summary>Gives the exception that is being answered, or null for a problem that has only a status.</summary>
    public static OpacException? FindException(HttpContext context) => context.Items[ExceptionKey] as OpacException;
}
