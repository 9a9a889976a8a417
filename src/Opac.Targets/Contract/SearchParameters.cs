using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>Takes <see cref="Query"/> or <see cref="Tree"/>; the rest is optional.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class SearchParameters
{
    /// <summary>In the query language.</summary>
    public string? Query { get; set; }

    public QueryNode? Tree { get; set; }

    /// <summary>Archive ids; none means all.</summary>
    [XmlElement]
    public string[]? Target { get; set; }

    public int? Limit { get; set; }

    public int? Offset { get; set; }

    /// <summary>relevance, date, -date or title.</summary>
    public string? Sort { get; set; }

    /// <summary>For Opac nodes only: the archives that this search has come through, so that a ring cannot loop.</summary>
    [XmlElement]
    public string[]? Via { get; set; }

    /// <summary>A collection's id, to search only within it.</summary>
    public string? Collection { get; set; }

    /// <summary>Adds each term's labels in each archive's language.</summary>
    public bool? Translate { get; set; }

    public bool? Synonyms { get; set; }

    public bool? Narrower { get; set; }

    public bool? Broader { get; set; }

    public bool? Related { get; set; }

    /// <summary>The language that was typed.</summary>
    public string? Lang { get; set; }

    /// <summary>Labels that the thesaurus is not to add.</summary>
    [XmlElement]
    public string[]? Without { get; set; }
}
