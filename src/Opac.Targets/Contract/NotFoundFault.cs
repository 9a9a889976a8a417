using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>There is no such archive or record.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class NotFoundFault
{
    public string? Message { get; set; }
}
