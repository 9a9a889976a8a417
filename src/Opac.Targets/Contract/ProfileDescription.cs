using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>An alert profile, which is a saved search whose owner is told of new hits.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ProfileDescription
{
    /// <summary>The profile's id, which is absent for a new profile.</summary>
    public string? Id { get; set; }

    public string? Name { get; set; }

    /// <summary>A query on any element, in the query language.</summary>
    public string? Query { get; set; }

    /// <summary>Queries on single elements, all of which a record has to match.</summary>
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

    /// <summary>
    /// Warnings that the profile can match nothing, is covered by another, or may have missed records. Only answers
    /// have them.
    /// </summary>
    [XmlElement]
    public string[]? Remark { get; set; }

    /// <summary>
    /// The profile's match, exact or forms. A profile that is saved without it keeps its own, and a new one is exact.
    /// An answer has it if the request had, and that of <see cref="IOpacService.GetProfile"/> always.
    /// </summary>
    public string? Match { get; set; }

    [XmlElement]
    public QueryNotice[]? Notice { get; set; }
}
