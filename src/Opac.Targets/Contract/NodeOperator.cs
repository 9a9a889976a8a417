using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>How a node of a query tree joins its operands.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public enum NodeOperator
{
    And,
    Or,

    /// <summary>A record matches the first operand, and none of the others.</summary>
    AndNot,
}
