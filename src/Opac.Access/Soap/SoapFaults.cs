using System.Xml.Linq;
using System.Xml.Schema;
using System.Xml.Serialization;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Makes the SOAP fault for an exception. Only a message that was written for users gets into it.</summary>
internal static class SoapFaults
{
    private const string UnexpectedFailureMessage = "Opac failed unexpectedly; the administrator's log has the cause.";

    private static readonly XNamespace ContractNamespace = IOpacService.Namespace;

    public static XNamespace Soap11 { get; } = "http://schemas.xmlsoap.org/soap/envelope/";

    public static XNamespace Soap12 { get; } = "http://www.w3.org/2003/05/soap-envelope";

    /// <param name="soap">The namespace of the envelope, which decides the fault's form.</param>
    /// <param name="standardCode">A code that SOAP itself defines for this case. Such a fault has no detail.</param>
    public static XElement Create(Exception exception, XNamespace soap, string? standardCode = null)
    {
        var message = exception is OpacException ? CleanText.Of(exception.Message) : UnexpectedFailureMessage;
        var detail = standardCode is null ? CreateDetail(exception, message) : null;
        var isCallersError = exception is QueryException or RequestException or ForbiddenException;
        if (soap == Soap12)
        {
            return CreateSoap12(standardCode ?? (isCallersError ? "Sender" : "Receiver"), message, detail);
        }

        return CreateSoap11(standardCode ?? (isCallersError ? "Client" : "Server"), message, detail);
    }

    private static XElement CreateSoap11(string code, string message, XElement? detail) =>
        new(
            Soap11 + "Fault",
            new XAttribute(XNamespace.Xmlns + "s", Soap11),
            new XElement("faultcode", "s:" + code),
            new XElement("faultstring", message),
            detail is null ? null : new XElement("detail", detail)
        );

    private static XElement CreateSoap12(string code, string message, XElement? detail)
    {
        var text = new XElement(Soap12 + "Text", new XAttribute(XNamespace.Xml + "lang", "en"), message);
        return new XElement(
            Soap12 + "Fault",
            new XAttribute(XNamespace.Xmlns + "s", Soap12),
            new XElement(Soap12 + "Code", new XElement(Soap12 + "Value", "s:" + code)),
            new XElement(Soap12 + "Reason", text),
            detail is null ? null : new XElement(Soap12 + "Detail", detail)
        );
    }

    /// <returns>Null if the contract declares no SOAP fault for this exception.</returns>
    private static XElement? CreateDetail(Exception exception, string message)
    {
        var cause = (exception as FieldException)?.Cause ?? exception;
        var name = cause switch
        {
            QueryException => nameof(QueryFault),
            NotFoundException => nameof(NotFoundFault),
            ConflictException => nameof(ConflictFault),
            InvalidValueException => nameof(ValueFault),
            RequestException or ForbiddenException => nameof(RequestFault),
            TargetException or CatalogueBusyException => nameof(TargetFault),
            _ => null,
        };
        if (name is null)
        {
            return null;
        }

        var detail = new XElement(ContractNamespace + name);
        detail.Add(new XElement(ContractNamespace + nameof(QueryFault.Message), message));
        detail.Add(CreateParticulars(cause));
        return detail;
    }

    /// <returns>The element that follows the fault's message, or null if it has none.</returns>
    private static XElement? CreateParticulars(Exception cause) =>
        cause switch
        {
            QueryException queryError => CreatePosition(queryError.Position),
            InvalidValueException invalid => CreateElementName(invalid.Element),
            ConflictException conflict => CreateRecord(conflict.Present),
            _ => null,
        };

    private static XElement CreateElementName(Element element) =>
        new(ContractNamespace + nameof(ValueFault.Element), CleanText.Excerpt(element.Name));

    private static XElement CreateRecord(CatalogueRecord record)
    {
        var document = new XDocument();
        using (var writer = document.CreateWriter())
        {
            new XmlSerializer(typeof(CatalogueRecord), IOpacService.Namespace).Serialize(writer, record);
        }

        return new XElement(ContractNamespace + nameof(ConflictFault.Record), document.Root!.Elements());
    }

    private static XElement CreatePosition(int? position)
    {
        var name = ContractNamespace + nameof(QueryFault.Position);
        if (position is null)
        {
            return new XElement(name, new XAttribute(XName.Get("nil", XmlSchema.InstanceNamespace), "true"));
        }

        return new XElement(name, position);
    }
}
