using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ConceptLookup
{
    /// <summary>A concept's id, a label, or a label's start.</summary>
    public string? Text { get; set; }

    /// <summary>The language of the text.</summary>
    public string? Lang { get; set; }
}

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ConceptList
{
    [XmlElement]
    public ConceptDescription[]? Concept { get; set; }
}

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

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ConceptLink
{
    /// <summary>A relation's id; or narrower, for a link that leads here from below.</summary>
    public string? Relation { get; set; }

    public string? Concept { get; set; }

    public string? Name { get; set; }
}

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ExpansionList
{
    [XmlElement]
    public TargetExpansion[]? Expansion { get; set; }
}

/// <summary>What one archive is searched for.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetExpansion
{
    public string? Target { get; set; }

    public string? Query { get; set; }

    /// <summary>False when terms had to be left out.</summary>
    public bool Complete { get; set; }

    [XmlElement]
    public AddedTerm[]? Addition { get; set; }
}

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class AddedTerm
{
    public string? Typed { get; set; }

    public string? Text { get; set; }

    public string? Language { get; set; }

    /// <summary>translate, synonyms, narrower, broader or related.</summary>
    public string? Reason { get; set; }

    public string? Concept { get; set; }
}
