using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>The SOAP fault for a request in which something other than the query is wrong.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class RequestFault
{
    public string? Message { get; set; }
}
