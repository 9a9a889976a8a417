using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>
/// A node of a query tree. It is either an <see cref="Operator"/> with its operands, or a leaf with a field, a relation
/// and a value.
/// </summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class QueryNode
{
    public NodeOperator? Operator { get; set; }

    [XmlElement]
    public QueryNode[]? Operand { get; set; }

    /// <summary>The element to search, such as title. Without one, any element is searched.</summary>
    public string? Field { get; set; }

    /// <summary>How the value is compared. The default is <see cref="NodeRelation.All"/>.</summary>
    public NodeRelation? Relation { get; set; }

    /// <summary>
    /// Plain words, in which no character is an operator. A date field takes a value such as 1969, 1960..1969 or
    /// &gt;=1969-07.
    /// </summary>
    public string? Value { get; set; }

    /// <summary>How many other words may stand among near ones.</summary>
    public int? Distance { get; set; }

    /// <summary>
    /// The words of a phrase or of near ones, in place of a <see cref="Value"/>. Opac nodes send them, to say of each
    /// word how it is compared: <c>~word</c> in all its forms, <c>$word</c> by its stem, and with <c>?</c> or <c>*</c>
    /// as a pattern.
    /// </summary>
    [XmlElement]
    public string[]? Word { get; set; }

    /// <summary>
    /// Whether the operands of an Or say the same as its first, so that a record ranks by the best of them alone.
    /// </summary>
    public bool? SameMeaning { get; set; }
}
