using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>The archive did not answer; the same request may succeed later.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetFault
{
    public string? Message { get; set; }
}
