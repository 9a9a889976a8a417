using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>The SOAP fault for an archive that did not answer. The same request may succeed later.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetFault
{
    public string? Message { get; set; }
}
