using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.WebUtilities;
using Opac.Access.Pages.Admin;
using Opac.Access.Soap;
using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Access.Http;

/// <summary>Refuses a request whose body is too large, and names the limit, which Kestrel's own refusal does not.</summary>
internal static class BodyLimit
{
    public static LocalizableText Refusal(long limit) => LocalizableText.Of("The request is larger than the limit of {0} MB.", limit >> 20);

    public static async Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        var limit = context.GetEndpoint()?.Metadata.GetMetadata<IRequestSizeLimitMetadata>()?.MaxRequestBodySize ?? Limits.RequestBytes;
        // SOAP and uploads answer for themselves.
        if (SoapHost.Serves(context.Request) || UploadRoute.Serves(context.Request) || await FitsAsync(context.Request, limit))
        {
            await next(context);
            return;
        }

        var fault = new RequestException(Refusal(limit));
        context.Items[typeof(OpacException)] = fault;
        await Results.Problem(fault.Message, statusCode: StatusCodes.Status413PayloadTooLarge).ExecuteAsync(context);
    }

    // A body in chunks has to be read to be measured. That is done only where it may be held in memory.
    private static async ValueTask<bool> FitsAsync(HttpRequest request, long limit)
    {
        if (request.Headers.TransferEncoding.Count == 0 || limit > Limits.RequestBytes)
        {
            return (request.ContentLength ?? 0) <= limit;
        }

        try
        {
            request.EnableBuffering(Limits.RequestBytes);
            await request.Body.DrainAsync(request.HttpContext.RequestAborted);
            request.Body.Position = 0;
            return true;
        }
        catch (BadHttpRequestException fault) when (fault.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            return false;
        }
    }
}
