using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.WebUtilities;
using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Access.Http;

/// <summary>
/// Refuses a request whose body is too large. Unlike Kestrel's own answer, this one names the limit.
/// </summary>
internal static class BodyLimit
{
    private const int BytesPerMegabyte = 1 << 20;

    /// <summary>Metadata for an endpoint that limits its body itself, and answers an excess in its own way.</summary>
    public static object Exemption { get; } = new ExemptionMetadata();

    public static LocalizableText TooLargeMessage(long maxBytes) =>
        LocalizableText.Of("The request is larger than the limit of {0} MB.", maxBytes / BytesPerMegabyte);

    public static async Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        var metadata = context.GetEndpoint()?.Metadata;
        var isExempt = metadata?.GetMetadata<ExemptionMetadata>() is not null;
        var maxBytes = metadata?.GetMetadata<IRequestSizeLimitMetadata>()?.MaxRequestBodySize ?? Limits.RequestBytes;
        if (isExempt || await FitsAsync(context.Request, maxBytes))
        {
            await next(context);
            return;
        }

        var error = new RequestException(TooLargeMessage(maxBytes));
        await ProblemResponse.WriteAsync(context, error, StatusCodes.Status413PayloadTooLarge);
    }

    private static async ValueTask<bool> FitsAsync(HttpRequest request, long maxBytes)
    {
        // A body in chunks has to be read to be measured. That is done only where it may be held in memory.
        var isChunked = request.Headers.TransferEncoding.Count > 0;
        if (!isChunked || maxBytes > Limits.RequestBytes)
        {
            return (request.ContentLength ?? 0) <= maxBytes;
        }

        try
        {
            request.EnableBuffering(Limits.RequestBytes);
            await request.Body.DrainAsync(request.HttpContext.RequestAborted);
            request.Body.Position = 0;
            return true;
        }
        catch (BadHttpRequestException exception) when (exception.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            return false;
        }
    }

    private sealed class ExemptionMetadata;
}
