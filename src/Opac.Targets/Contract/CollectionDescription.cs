using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>A collection, which is a named view of some archives with a condition on their records.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class CollectionDescription
{
    public string? Id { get; set; }

    /// <summary>The id of the collection that this one lies within.</summary>
    public string? Parent { get; set; }

    [XmlElement]
    public TargetName[]? Name { get; set; }

    [XmlElement]
    public TargetName[]? Description { get; set; }

    /// <summary>The ids of the collection's archives.</summary>
    [XmlElement]
    public string[]? Target { get; set; }

    /// <summary>The condition that its records meet, in the query language.</summary>
    public string? Condition { get; set; }
}
