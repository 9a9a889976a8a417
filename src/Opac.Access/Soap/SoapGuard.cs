using System.Text;
using System.Xml;
using System.Xml.Linq;
using Microsoft.Net.Http.Headers;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Reads each request before the SOAP host, which applies no size or depth quota, expands DTDs and drops what it does not know.</summary>
internal static class SoapGuard
{
    // The envelope, body, operation, request and a leaf's own elements, around the levels of a tree.
    private const int DeepestElement = Limits.QueryLevels + 6;

    public static async Task AdmitAsync(HttpContext context, string route, RequestDelegate next)
    {
        var request = context.Request;
        if (!route.Equals(request.Path.Value?.TrimEnd('/'), StringComparison.OrdinalIgnoreCase))
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
        }
        else if (SoapHost.ServesWsdl(request))
        {
            var address = $"{request.Scheme}://{request.Host}{request.PathBase}{route}{(request.Query.ContainsKey(HttpParameters.SignInParameter) ? "?" + HttpParameters.SignInParameter : "")}";
            await Results.Text(Wsdl.At(address).ToString(), "text/xml; charset=utf-8").ExecuteAsync(context);
        }
        else if (!HttpMethods.IsPost(request.Method))
        {
            (context.Response.StatusCode, context.Response.Headers.Allow) = (StatusCodes.Status405MethodNotAllowed, "GET, HEAD, POST");
        }
        else if (await AdmitCallAsync(context))
        {
            await next(context);
        }
    }

    private static async Task<bool> AdmitCallAsync(HttpContext context)
    {
        var request = context.Request;
        var type = MediaTypeHeaderValue.TryParse(request.ContentType, out var parsed) ? parsed : null;
        var soap = type?.MediaType == "application/soap+xml" ? SoapFaults.Soap12 : SoapFaults.Soap11;
        try
        {
            using var body = new MemoryStream();
            await request.Body.CopyToAsync(body, context.RequestAborted);
            var envelope = Parse(body.ToArray(), Encodings.Named(HeaderUtilities.RemoveQuotes(type?.Charset ?? "").ToString()));
            if (envelope.Name != SoapFaults.Soap11 + "Envelope" && envelope.Name != SoapFaults.Soap12 + "Envelope")
            {
                return await RefuseAsync(context, soap,
                    new RequestException($"Expected a SOAP 1.1 or 1.2 Envelope, not {CleanText.Excerpt(envelope.Name.ToString(), 100)}."), "VersionMismatch");
            }

            soap = envelope.Name.Namespace;
            if (envelope.Elements(soap + "Header").Elements().FirstOrDefault(header => header.Attribute(soap + "mustUnderstand")?.Value is "1" or "true") is { } demand)
            {
                return await RefuseAsync(context, soap,
                    new RequestException($"The header {CleanText.Excerpt(demand.Name.ToString(), 100)} is not understood; Opac uses no WS-* extension."), "MustUnderstand");
            }

            var call = envelope.Elements(soap + "Body").Elements().ToList() is [var only] ? only : throw new RequestException("Expected a Body with one operation in it.");
            ContractCheck.Check(call);

            // The host gets one plain form, so the body alone decides what is done.
            var plain = Encoding.UTF8.GetBytes(new XElement(soap + "Envelope", new XElement(soap + "Body", call)).ToString(SaveOptions.DisableFormatting));
            (request.Body, request.ContentLength, request.ContentType) = (new MemoryStream(plain), plain.Length, ContentType(soap));
            request.Headers["SOAPAction"] = $"\"{IOpacService.Namespace}/Opac/{call.Name.LocalName}\"";
            return true;
        }
        catch (BadHttpRequestException fault) when (fault.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            return await RefuseAsync(context, soap, new RequestException(Limits.RequestTooLarge), status: fault.StatusCode);
        }
        catch (OpacException fault)
        {
            return await RefuseAsync(context, soap, fault);
        }
    }

    private static XElement Parse(byte[] body, Encoding? charset)
    {
        try
        {
            return SafeXml.Load(body, charset is UTF8Encoding ? null : charset, DeepestElement, DtdProcessing.Prohibit)
                ?? throw new QueryException($"The request is nested deeper than the limit of {Limits.QueryLevels} levels.");
        }
        catch (XmlException fault)
        {
            throw new RequestException(fault.Message.Contains("DTD", StringComparison.Ordinal)
                ? "A SOAP message may not have a DTD."
                : $"The request is not well-formed XML: {CleanText.Excerpt(fault.Message, 300)}");
        }
    }

    private static string ContentType(XNamespace soap) => (soap == SoapFaults.Soap12 ? "application/soap+xml" : "text/xml") + "; charset=utf-8";

    private static async Task<bool> RefuseAsync(HttpContext context, XNamespace soap, OpacException fault, string? code = null, int status = 500)
    {
        var envelope = new XElement(soap + "Envelope", new XAttribute(XNamespace.Xmlns + "s", soap), new XElement(soap + "Body", SoapFaults.For(fault, soap, code)));
        await Results.Text(envelope.ToString(SaveOptions.DisableFormatting), ContentType(soap), statusCode: status).ExecuteAsync(context);
        return false;
    }
}
