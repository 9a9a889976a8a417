using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>A concept of the thesaurus, with its labels and its links to other concepts.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ConceptDescription
{
    public string? Id { get; set; }

    public string? Vocabulary { get; set; }

    /// <summary>The concept's category: keyword, person, organisation, place, event or time.</summary>
    public string? Category { get; set; }

    /// <summary>The concept's status: accepted, candidate or retired.</summary>
    public string? Status { get; set; }

    [XmlElement]
    public TargetName[]? PreferredLabel { get; set; }

    [XmlElement]
    public TargetName[]? AlternativeLabel { get; set; }

    [XmlElement]
    public TargetName[]? Note { get; set; }

    [XmlElement]
    public ConceptLink[]? Link { get; set; }

    /// <summary>A query that finds the concept's records, in the query language.</summary>
    public string? Query { get; set; }
}
