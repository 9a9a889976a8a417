using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class CollectionList
{
    /// <summary>Each after the one that it lies within.</summary>
    [XmlElement]
    public CollectionDescription[]? Collection { get; set; }
}
