using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>A link from one concept to another.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ConceptLink
{
    /// <summary>The id of a relation, or "narrower" for a link that leads here from a concept below.</summary>
    public string? Relation { get; set; }

    public string? Concept { get; set; }

    public string? Name { get; set; }
}
