using System.Xml.Serialization;

namespace Opac.Targets.Contract;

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
