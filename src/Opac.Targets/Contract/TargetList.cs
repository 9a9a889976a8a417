using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>The archives that the caller may search.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetList
{
    [XmlElement]
    public TargetDescription[]? Target { get; set; }
}
