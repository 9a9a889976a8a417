using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>The concepts that a look-up found.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ConceptList
{
    [XmlElement]
    public ConceptDescription[]? Concept { get; set; }
}
