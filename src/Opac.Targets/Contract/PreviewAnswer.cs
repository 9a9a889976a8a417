using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class PreviewAnswer
{
    /// <summary>Matches of the last 30 days.</summary>
    public long? Total { get; set; }

    [XmlElement]
    public DublinCoreRecord[]? Record { get; set; }

    [XmlElement]
    public string[]? Remark { get; set; }
}
