using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>A saved search, of whose new hits its owner is told.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ProfileDescription
{
    /// <summary>Absent for a new one.</summary>
    public string? Id { get; set; }

    public string? Name { get; set; }

    /// <summary>In the query language, on any element.</summary>
    public string? Query { get; set; }

    /// <summary>A record has to match them all.</summary>
    [XmlElement]
    public ProfileField[]? Field { get; set; }

    [XmlElement]
    public string[]? Target { get; set; }

    public string? Collection { get; set; }

    public bool? Translate { get; set; }

    public bool? Synonyms { get; set; }

    public bool? Narrower { get; set; }

    public bool? Broader { get; set; }

    public bool? Related { get; set; }

    public string? Lang { get; set; }

    [XmlElement]
    public string[]? Without { get; set; }

    public bool? Paused { get; set; }

    /// <summary>Only in answers: that it can match nothing, is covered by another, or may have missed records.</summary>
    [XmlElement]
    public string[]? Remark { get; set; }
}
