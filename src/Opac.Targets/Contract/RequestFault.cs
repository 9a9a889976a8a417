using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>Something other than the query is wrong with the request.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class RequestFault
{
    public string? Message { get; set; }
}
