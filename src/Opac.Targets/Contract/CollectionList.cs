using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>The collections that the caller may search.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class CollectionList
{
    /// <summary>The collections, each of which comes after the one that it lies within.</summary>
    [XmlElement]
    public CollectionDescription[]? Collection { get; set; }
}
