using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>What an alert profile would have matched lately.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class PreviewAnswer
{
    /// <summary>The number of matches in the last 30 days.</summary>
    public long? Total { get; set; }

    [XmlElement]
    public DublinCoreRecord[]? Record { get; set; }

    [XmlElement]
    public string[]? Remark { get; set; }

    [XmlElement]
    public QueryNotice[]? Notice { get; set; }
}
