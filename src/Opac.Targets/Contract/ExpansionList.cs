using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ExpansionList
{
    [XmlElement]
    public TargetExpansion[]? Expansion { get; set; }
}
