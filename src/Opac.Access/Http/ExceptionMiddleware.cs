using Opac.Aggregation;
using Opac.Aggregation.Storage;

namespace Opac.Access.Http;

/// <summary>
/// Answers the exceptions that Opac foresees: those written for users, and those of the database. Any other goes on to
/// the framework's handler, which logs it and tells the client nothing of it.
/// </summary>
internal sealed class ExceptionMiddleware(RequestDelegate next, ILogger<ExceptionMiddleware> log)
{
    private const string DatabaseUnusableMessage = "The database cannot be used just now. Try again in a few seconds.";
    private const string DatabaseDamagedMessage = "A store is damaged, and an administrator has to restore it.";

    public async Task InvokeAsync(HttpContext context)
    {
        var response = context.Response;
        try
        {
            await next(context);
        }
        catch (OpacException exception) when (!response.HasStarted)
        {
            ExceptionStatus.Apply(response, exception);
            await ProblemResponse.WriteAsync(
                context,
                UnusableCatalogues.ShowTo(context, exception),
                response.StatusCode
            );
        }
        catch (Exception exception) when (StoreFailure.IsFromDatabase(exception) && !response.HasStarted)
        {
            response.StatusCode = ExceptionStatus.Of(exception);
            if (response.StatusCode == StatusCodes.Status503ServiceUnavailable)
            {
                log.LogError("A request found the store unusable. {Cause}", exception.Message);
                var reason = StoreFailure.IsDamage(exception) ? DatabaseDamagedMessage : DatabaseUnusableMessage;
                await LoadShedder.TurnAwayAsync(response, reason);
            }
        }
    }
}
