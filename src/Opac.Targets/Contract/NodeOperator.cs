using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public enum NodeOperator
{
    And,
    Or,

    /// <summary>The first operand, without any of the others.</summary>
    AndNot,
}
