using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>A named view: some archives, and a condition on their records.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class CollectionDescription
{
    public string? Id { get; set; }

    /// <summary>The id of the collection that it lies within.</summary>
    public string? Parent { get; set; }

    [XmlElement]
    public TargetName[]? Name { get; set; }

    [XmlElement]
    public TargetName[]? Description { get; set; }

    /// <summary>The ids of its archives.</summary>
    [XmlElement]
    public string[]? Target { get; set; }

    /// <summary>In the query language.</summary>
    public string? Condition { get; set; }
}
