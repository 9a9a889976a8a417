using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ConceptDescription
{
    public string? Id { get; set; }

    public string? Vocabulary { get; set; }

    /// <summary>keyword, person, organisation, place, event or time.</summary>
    public string? Category { get; set; }

    /// <summary>accepted, candidate or retired.</summary>
    public string? Status { get; set; }

    [XmlElement]
    public TargetName[]? PreferredLabel { get; set; }

    [XmlElement]
    public TargetName[]? AlternativeLabel { get; set; }

    [XmlElement]
    public TargetName[]? Note { get; set; }

    [XmlElement]
    public ConceptLink[]? Link { get; set; }

    /// <summary>Finds its records, in the query language.</summary>
    public string? Query { get; set; }
}
