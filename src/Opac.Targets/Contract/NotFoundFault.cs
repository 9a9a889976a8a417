using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>The SOAP fault for an archive, a record or anything else that does not exist.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class NotFoundFault
{
    public string? Message { get; set; }
}
