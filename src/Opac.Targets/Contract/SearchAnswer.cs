using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>The result of a search: one page of hits, and each archive's outcome.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class SearchAnswer
{
    /// <summary>The number of hits in the archives that answered, or nil when none did.</summary>
    public long? Total { get; set; }

    [XmlElement]
    public Outcome[]? Outcome { get; set; }

    /// <summary>One page of the merged list.</summary>
    [XmlElement]
    public DublinCoreRecord[]? Record { get; set; }

    /// <summary>The terms that the thesaurus added to the query.</summary>
    [XmlElement]
    public AddedTerm[]? Addition { get; set; }

    [XmlElement]
    public QueryNotice[]? Notice { get; set; }
}
