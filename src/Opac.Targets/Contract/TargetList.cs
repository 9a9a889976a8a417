using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetList
{
    [XmlElement]
    public TargetDescription[]? Target { get; set; }
}
