using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

namespace Opac.Access.Http;

/// <summary>Keeps the details of a broken store, which name paths, from those who are no administrators.</summary>
internal static class UnusableCatalogues
{
    /// <summary>Logs the failure, and returns one that anybody may be shown.</summary>
    public static OpacException LogAndConceal(UnusableCatalogueException failure, ILogger log)
    {
        log.LogError("A request found a catalogue unusable. {Cause}", failure.Message);
        var message = LocalizableText.Of("The catalogue cannot be used. The administrator's log has the cause.");
        return new TargetException(message.ToString(), failure) { LocalizableMessage = message };
    }

    /// <summary>Returns the exception as the request's caller may see it.</summary>
    public static OpacException ShowTo(HttpContext context, OpacException exception)
    {
        if (
            exception is not UnusableCatalogueException failure
            || context.Features.Get<Caller>() is { IsAdministrator: true }
        )
        {
            return exception;
        }

        return LogAndConceal(failure, context.RequestServices.GetRequiredService<ILogger>());
    }
}
