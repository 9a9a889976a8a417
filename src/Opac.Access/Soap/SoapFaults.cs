using System.Xml.Linq;
using System.Xml.Schema;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>The Fault element for an exception. Only a message that was written for users gets into it.</summary>
internal static class SoapFaults
{
    public static XNamespace Soap11 { get; } = "http://schemas.xmlsoap.org/soap/envelope/";

    public static XNamespace Soap12 { get; } = "http://www.w3.org/2003/05/soap-envelope";

    /// <param name="code">A code that SOAP itself defines for this fault.</param>
    public static XElement For(Exception fault, XNamespace soap, string? code = null)
    {
        var message = fault is OpacException ? CleanText.Of(fault.Message) : "Opac failed unexpectedly; the administrator's log has the cause.";
        var isCallers = fault is QueryException or RequestException;
        var detail = code is null ? Detail(fault, message) : null;
        var prefix = new XAttribute(XNamespace.Xmlns + "s", soap);
        return soap == Soap12
            ? new XElement(
                soap + "Fault",
                prefix,
                new XElement(soap + "Code", new XElement(soap + "Value", "s:" + (code ?? (isCallers ? "Sender" : "Receiver")))),
                new XElement(soap + "Reason", new XElement(soap + "Text", new XAttribute(XNamespace.Xml + "lang", "en"), message)),
                detail is null ? null : new XElement(soap + "Detail", detail))
            : new XElement(
                soap + "Fault",
                prefix,
                new XElement("faultcode", "s:" + (code ?? (isCallers ? "Client" : "Server"))),
                new XElement("faultstring", message),
                detail is null ? null : new XElement("detail", detail));
    }

    private static XElement? Detail(Exception fault, string message)
    {
        XNamespace opac = IOpacService.Namespace;
        fault = (fault as FieldException)?.Cause ?? fault;
        var name = fault switch
        {
            QueryException => nameof(QueryFault),
            NotFoundException => nameof(NotFoundFault),
            RequestException => nameof(RequestFault),
            TargetException => nameof(TargetFault),
            _ => null,
        };
        var position = fault is QueryException query
            ? new XElement(opac + nameof(QueryFault.Position), query.Position ?? (object)new XAttribute(XName.Get("nil", XmlSchema.InstanceNamespace), true))
            : null;
        return name is null ? null : new XElement(opac + name, new XElement(opac + nameof(QueryFault.Message), message), position);
    }
}
