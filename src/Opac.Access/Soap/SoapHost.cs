using System.Net;
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.Xml;
using System.Xml.Linq;
using Microsoft.AspNetCore.Http.Features;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Targets.Contract;
using SoapCore;
using SoapCore.Extensibility;

namespace Opac.Access.Soap;

/// <summary>
/// Hosts the contract with SoapCore. No other file knows that library, so that CoreWCF can replace it.
/// </summary>
internal static class SoapHost
{
    public static void AddServices(WebApplicationBuilder builder)
    {
        builder.Services.AddHttpContextAccessor();
        builder.Services.AddScoped<IOpacService, OpacService>();
        builder.Services.AddScoped<IOpacCataloguing, OpacCataloguing>();
        builder.Services.AddSingleton<IFaultExceptionTransformer, FaultTransformer>();
        builder.Services.AddSoapCore();

        // SoapCore logs every caller's mistake as an error of the server.
        builder.Logging.AddFilter("SoapCore", LogLevel.Critical);
    }

    public static void Use(IApplicationBuilder application, string path)
    {
        application.MapWhen(IsCataloguing, branch => UseContract<IOpacCataloguing>(branch, path));
        UseContract<IOpacService>(application, path);
    }

    private static bool IsCataloguing(HttpContext context) =>
        context.Features.GetRequiredFeature<SoapOperation>().IsCataloguing;

    private static void UseContract<TContract>(IApplicationBuilder application, string path)
    {
        application.UseSoapEndpoint<TContract>(options =>
        {
            options.Path = path;
            options.CaseInsensitivePath = true;
            options.SoapSerializer = SoapSerializer.XmlSerializer;
            options.IndentXml = false;
            options.NormalizeNewLines = false;
            options.EncoderOptions = [CreateEncoder(EnvelopeVersion.Soap11), CreateEncoder(EnvelopeVersion.Soap12)];
        });
    }

    private static SoapEncoderOptions CreateEncoder(EnvelopeVersion version) =>
        new()
        {
            MessageVersion = MessageVersion.CreateVersion(version, AddressingVersion.None),
            OverwriteResponseContentType = true,
        };

    private sealed class FaultTransformer(ILogger<OpacService> log, IHttpContextAccessor http)
        : IFaultExceptionTransformer
    {
        public Message ProvideFault(
            Exception exception,
            MessageVersion messageVersion,
            Message requestMessage,
            ConcurrentXmlNamespaceLookup xmlNamespaceLookup
        )
        {
            if (exception is not (OpacException or OperationCanceledException))
            {
                log.LogError(exception, "A SOAP request failed unexpectedly");
            }

            ExceptionStatus.SetRetryAfter(http.HttpContext!.Response, exception);
            var soap = messageVersion.Envelope == EnvelopeVersion.Soap12 ? SoapFaults.Soap12 : SoapFaults.Soap11;
            var body = new ElementWriter(SoapFaults.Create(exception, soap));
            var fault = Message.CreateMessage(messageVersion, action: null, body);
            if (exception is ForbiddenException)
            {
                var forbidden = new HttpResponseMessageProperty { StatusCode = HttpStatusCode.Forbidden };
                fault.Properties[HttpResponseMessageProperty.Name] = forbidden;
            }

            return fault;
        }
    }

    private sealed class ElementWriter(XElement element) : BodyWriter(isBuffered: true)
    {
        protected override void OnWriteBodyContents(XmlDictionaryWriter writer) => element.WriteTo(writer);
    }
}
