using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ConceptList
{
    [XmlElement]
    public ConceptDescription[]? Concept { get; set; }
}
