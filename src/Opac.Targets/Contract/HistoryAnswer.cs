using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>A catalogue's change sets, or one record's versions. The latest comes first.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class HistoryAnswer
{
    [XmlElement]
    public ChangeSetDescription[]? ChangeSet { get; set; }

    [XmlElement]
    public VersionDescription[]? Version { get; set; }
}
