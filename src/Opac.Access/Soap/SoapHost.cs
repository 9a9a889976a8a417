using System.ServiceModel;
using System.ServiceModel.Channels;
using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation;
using Opac.Targets.Contract;
using SoapCore;
using SoapCore.Extensibility;

namespace Opac.Access.Soap;

/// <summary>Hosts the contract with SoapCore. No other file knows that library, so that CoreWCF can take its place.</summary>
internal static class SoapHost
{
    private const string Route = "/soap";

    public static bool Serves(HttpRequest request) => request.Path.StartsWithSegments(Route);

    public static bool ServesWsdl(HttpRequest request) => Serves(request) && (HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method));

    public static void AddServices(WebApplicationBuilder builder)
    {
        builder.Services.AddHttpContextAccessor();
        builder.Services.AddScoped<IOpacService, OpacService>();
        builder.Services.AddSingleton<IFaultExceptionTransformer, FaultTransformer>();
        builder.Services.AddSoapCore();

        // It logs every caller's mistake as an error of ours.
        builder.Logging.AddFilter("SoapCore", LogLevel.Critical);
    }

    public static void Use(IApplicationBuilder application) => application.MapWhen(context => Serves(context.Request), soap =>
    {
        soap.Use((context, next) => SoapGuard.AdmitAsync(context, Route, next));
        soap.UseSoapEndpoint<IOpacService>(options =>
        {
            options.Path = Route;
            options.CaseInsensitivePath = true;
            options.SoapSerializer = SoapSerializer.XmlSerializer;
            options.IndentXml = false;
            options.NormalizeNewLines = false;
            options.EncoderOptions = [Encoder(EnvelopeVersion.Soap11), Encoder(EnvelopeVersion.Soap12)];
        });
    });

    private static SoapEncoderOptions Encoder(EnvelopeVersion version) =>
        new() { MessageVersion = MessageVersion.CreateVersion(version, AddressingVersion.None), OverwriteResponseContentType = true };

    private sealed class FaultTransformer(ILogger<OpacService> log) : IFaultExceptionTransformer
    {
        public Message ProvideFault(Exception exception, MessageVersion messageVersion, Message requestMessage, ConcurrentXmlNamespaceLookup xmlNamespaceLookup)
        {
            if (exception is not (OpacException or OperationCanceledException))
            {
                log.LogError(exception, "A SOAP request failed unexpectedly");
            }

            var fault = SoapFaults.For(exception, messageVersion.Envelope == EnvelopeVersion.Soap12 ? SoapFaults.Soap12 : SoapFaults.Soap11);
            return Message.CreateMessage(messageVersion, null, new ElementWriter(fault));
        }
    }

    private sealed class ElementWriter(XElement element) : BodyWriter(isBuffered: true)
    {
        protected override void OnWriteBodyContents(XmlDictionaryWriter writer) => element.WriteTo(writer);
    }
}
