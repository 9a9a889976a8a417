using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>What each archive would be searched for.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ExpansionList
{
    [XmlElement]
    public TargetExpansion[]? Expansion { get; set; }
}
