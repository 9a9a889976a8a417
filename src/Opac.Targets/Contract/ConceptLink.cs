using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ConceptLink
{
    /// <summary>A relation's id; or narrower, for a link that leads here from below.</summary>
    public string? Relation { get; set; }

    public string? Concept { get; set; }

    public string? Name { get; set; }
}
