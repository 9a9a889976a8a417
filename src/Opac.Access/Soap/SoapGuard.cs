using System.Net.Mime;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Microsoft.Net.Http.Headers;
using Opac.Access.Auth;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Text;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>
/// Reads and checks each call before the SOAP host gets it. That host applies no quota of size or depth, expands DTDs,
/// and drops what it does not know.
/// </summary>
internal static class SoapGuard
{
    private const string Soap11MediaType = "text/xml";
    private const string Soap12MediaType = "application/soap+xml";

    // Around the levels of a tree stand the envelope, the body, the operation, the request and a leaf's own elements.
    private const int MaxDepth = Limits.QueryLevels + 6;
    private const int MaxQuotedNameLength = 100;
    private const int MaxCauseLength = 300;

    /// <summary>Passes a sound call on, and answers any other with a SOAP fault.</summary>
    public static async Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        if (await CheckAsync(context.Request) is { } fault)
        {
            await fault.ExecuteAsync(context);
            return;
        }

        await next(context);
    }

    /// <returns>The answer to a refused call, or null for a sound one, whose body is then replaced.</returns>
    private static async Task<IResult?> CheckAsync(HttpRequest request)
    {
        var contentType = MediaTypeHeaderValue.TryParse(request.ContentType, out var parsed) ? parsed : null;

        // Until the envelope has been read, the media type says in which version of SOAP to answer.
        var soap = contentType?.MediaType == Soap12MediaType ? SoapFaults.Soap12 : SoapFaults.Soap11;
        try
        {
            var envelope = await ReadXmlAsync(request, contentType);
            if (envelope.Name != SoapFaults.Soap11 + "Envelope" && envelope.Name != SoapFaults.Soap12 + "Envelope")
            {
                var error = new RequestException($"Expected a SOAP 1.1 or 1.2 Envelope, not {QuoteName(envelope)}.");
                return Refuse(error, soap, standardCode: "VersionMismatch");
            }

            soap = envelope.Name.Namespace;
            if (FindMandatoryHeader(envelope, soap) is { } header)
            {
                var error = new RequestException(
                    $"The header {QuoteName(header)} is not understood; Opac uses no WS-* extension."
                );
                return Refuse(error, soap, standardCode: "MustUnderstand");
            }

            var call = GetCall(envelope, soap);
            var operation = ContractCheck.CheckAndNormalise(call);
            if (operation.IsCataloguing && CallerMiddleware.GetCaller(request.HttpContext).User is null)
            {
                return Results.Challenge(authenticationSchemes: [Schemes.Basic]);
            }

            RejectForgery(request, operation, contentType);
            request.HttpContext.Features.Set(operation);
            ReplaceBody(request, call, soap);
            return null;
        }
        catch (BadHttpRequestException exception) when (exception.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            return Refuse(new RequestException(Limits.RequestTooLarge), soap, status: exception.StatusCode);
        }
        catch (OpacException exception)
        {
            return Refuse(exception, soap);
        }
    }

    // Another site's form can make a browser send an envelope with the user's cookie or password, but not as XML.
    private static void RejectForgery(HttpRequest request, SoapOperation operation, MediaTypeHeaderValue? contentType)
    {
        // Programs may send their profiles as any media type. A browser is told from them by the origin that it names.
        var isFromBrowser = request.Headers.Origin.Count > 0;
        var needsXml = operation.IsCataloguing || (operation.ChangesProfiles && isFromBrowser);
        var mediaType = contentType?.MediaType.Value?.ToLowerInvariant();
        if (needsXml && mediaType is not (Soap11MediaType or Soap12MediaType or MediaTypeNames.Application.Xml))
        {
            throw new RequestException($"{operation.Name} has to be sent as {Soap11MediaType} or {Soap12MediaType}.");
        }
    }

    private static async Task<XElement> ReadXmlAsync(HttpRequest request, MediaTypeHeaderValue? contentType)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);

        var charset = HeaderUtilities.RemoveQuotes(contentType?.Charset ?? "").ToString();
        return Parse(body.ToArray(), Encodings.Find(charset));
    }

    private static XElement Parse(byte[] body, Encoding? declaredEncoding)
    {
        // Where the header says UTF-8, the document's own declaration or byte order mark decides.
        var encoding = declaredEncoding is UTF8Encoding ? null : declaredEncoding;
        try
        {
            return SafeXml.Load(body, encoding, MaxDepth, DtdProcessing.Prohibit)
                ?? throw new QueryException(
                    $"The request is nested deeper than the limit of {Limits.QueryLevels} levels."
                );
        }
        catch (XmlException exception) when (exception.Message.Contains("DTD", StringComparison.Ordinal))
        {
            throw new RequestException("A SOAP message may not have a DTD.");
        }
        catch (XmlException exception)
        {
            var cause = CleanText.Excerpt(exception.Message, MaxCauseLength);
            throw new RequestException($"The request is not well-formed XML: {cause}");
        }
    }

    private static XElement? FindMandatoryHeader(XElement envelope, XNamespace soap)
    {
        var headers = envelope.Elements(soap + "Header").Elements();
        return headers.FirstOrDefault(header => header.Attribute(soap + "mustUnderstand")?.Value is "1" or "true");
    }

    private static XElement GetCall(XElement envelope, XNamespace soap)
    {
        var calls = envelope.Elements(soap + "Body").Elements().ToList();
        if (calls.Count != 1)
        {
            throw new RequestException("Expected a Body with one operation in it.");
        }

        return calls[0];
    }

    // The host gets every call in one plain form, so the body alone decides what is done, whatever the headers said.
    private static void ReplaceBody(HttpRequest request, XElement call, XNamespace soap)
    {
        var envelope = new XElement(soap + "Envelope", new XElement(soap + "Body", call));
        var bytes = Encoding.UTF8.GetBytes(envelope.ToString(SaveOptions.DisableFormatting));
        request.Body = new MemoryStream(bytes);
        request.ContentLength = bytes.Length;
        request.ContentType = GetContentType(soap);
        request.Headers["SOAPAction"] = $"\"{IOpacService.Namespace}/Opac/{call.Name.LocalName}\"";
    }

    private static IResult Refuse(
        OpacException error,
        XNamespace soap,
        string? standardCode = null,
        int status = StatusCodes.Status500InternalServerError
    )
    {
        var body = new XElement(soap + "Body", SoapFaults.Create(error, soap, standardCode));
        var envelope = new XElement(soap + "Envelope", new XAttribute(XNamespace.Xmlns + "s", soap), body);
        return Results.Text(envelope.ToString(SaveOptions.DisableFormatting), GetContentType(soap), statusCode: status);
    }

    private static string GetContentType(XNamespace soap)
    {
        var mediaType = soap == SoapFaults.Soap12 ? Soap12MediaType : Soap11MediaType;
        return mediaType + "; charset=utf-8";
    }

    private static string QuoteName(XElement element) =>
        CleanText.Excerpt(element.Name.ToString(), MaxQuotedNameLength);
}
