using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>Takes <see cref="Query"/> or <see cref="Tree"/>; the rest is optional.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class SearchParameters
{
    /// <summary>In the query language.</summary>
    public string? Query { get; set; }

    public QueryNode? Tree { get; set; }

    /// <summary>Archive ids; none means all.</summary>
    [XmlElement]
    public string[]? Target { get; set; }

    public int? Limit { get; set; }

    public int? Offset { get; set; }

    /// <summary>relevance, date, -date or title.</summary>
    public string? Sort { get; set; }

    /// <summary>For Opac nodes only: the archives that this search has come through, so that a ring cannot loop.</summary>
    [XmlElement]
    public string[]? Via { get; set; }

    /// <summary>A collection's id, to search only within it.</summary>
    public string? Collection { get; set; }

    /// <summary>Adds each term's labels in each archive's language.</summary>
    public bool? Translate { get; set; }

    public bool? Synonyms { get; set; }

    public bool? Narrower { get; set; }

    public bool? Broader { get; set; }

    public bool? Related { get; set; }

    /// <summary>The language that was typed.</summary>
    public string? Lang { get; set; }

    /// <summary>Labels that the thesaurus is not to add.</summary>
    [XmlElement]
    public string[]? Without { get; set; }
}

/// <summary>Either an <see cref="Operator"/> with its operands, or a leaf: a field, a relation and a value.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class QueryNode
{
    public NodeOperator? Operator { get; set; }

    [XmlElement]
    public QueryNode[]? Operand { get; set; }

    /// <summary>An element such as title; none means any.</summary>
    public string? Field { get; set; }

    /// <summary><see cref="NodeRelation.All"/> when absent.</summary>
    public NodeRelation? Relation { get; set; }

    /// <summary>Plain words, in which no character is an operator. For a date field: 1969, 1960..1969 or &gt;=1969-07.</summary>
    public string? Value { get; set; }

    /// <summary>How many other words may stand among near ones.</summary>
    public int? Distance { get; set; }
}

[XmlType(Namespace = IOpacService.Namespace)]
public enum NodeOperator
{
    And,
    Or,

    /// <summary>The first operand, without any of the others.</summary>
    AndNot,
}

[XmlType(Namespace = IOpacService.Namespace)]
public enum NodeRelation
{
    /// <summary>All of the words.</summary>
    All,
    Any,
    Phrase,

    /// <summary>The phrase, with its last word as a prefix.</summary>
    Prefix,

    /// <summary>All of the words, by their stems.</summary>
    Stem,
    Near,
    OrderedNear,

    /// <summary>The field has a value; without a field, every record.</summary>
    Present,

    /// <summary>The value is in the query language, and the field applies wherever it names none.</summary>
    Expression,
}

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class RecordReference
{
    public string? Target { get; set; }

    public string? Identifier { get; set; }
}
