using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class SearchAnswer
{
    /// <summary>The hits of the archives that answered; nil when none did.</summary>
    public long? Total { get; set; }

    [XmlElement]
    public Outcome[]? Outcome { get; set; }

    /// <summary>One page of the merged list.</summary>
    [XmlElement]
    public DublinCoreRecord[]? Record { get; set; }

    /// <summary>What the thesaurus added.</summary>
    [XmlElement]
    public AddedTerm[]? Addition { get; set; }
}
