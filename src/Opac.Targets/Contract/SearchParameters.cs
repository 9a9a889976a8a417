using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>
/// A search request. It needs either <see cref="Query"/> or <see cref="Tree"/>, and the rest is optional.
/// </summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class SearchParameters
{
    /// <summary>The query as text, in the query language.</summary>
    public string? Query { get; set; }

    public QueryNode? Tree { get; set; }

    /// <summary>The ids of the archives to search. Without any, all are searched.</summary>
    [XmlElement]
    public string[]? Target { get; set; }

    public int? Limit { get; set; }

    public int? Offset { get; set; }

    /// <summary>The order of the hits: relevance, date, -date or title.</summary>
    public string? Sort { get; set; }

    /// <summary>
    /// The archives that this search has come through. Only Opac nodes send them, so that a search cannot loop among
    /// nodes that search each other.
    /// </summary>
    [XmlElement]
    public string[]? Via { get; set; }

    /// <summary>A collection's id, to search only within it.</summary>
    public string? Collection { get; set; }

    /// <summary>Whether to add each term's labels in each archive's language.</summary>
    public bool? Translate { get; set; }

    public bool? Synonyms { get; set; }

    public bool? Narrower { get; set; }

    public bool? Broader { get; set; }

    public bool? Related { get; set; }

    /// <summary>The language in which the query was typed.</summary>
    public string? Lang { get; set; }

    /// <summary>Labels that the thesaurus is not to add.</summary>
    [XmlElement]
    public string[]? Without { get; set; }

    /// <summary>
    /// How closely records have to agree with the words: exact, forms or best. Without it the search is exact, and the
    /// answer has no notices.
    /// </summary>
    public string? Match { get; set; }
}
