using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>One change of one record.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class VersionDescription
{
    /// <summary>Is added, changed, deleted or withdrawn.</summary>
    public string? Kind { get; set; }

    /// <summary>The set that made it, or null if it is older than the history.</summary>
    public ChangeSetDescription? ChangeSet { get; set; }

    /// <summary>The values that the changed elements had.</summary>
    [XmlElement]
    public RecordField[]? Before { get; set; }

    /// <summary>The values that the changed elements got.</summary>
    [XmlElement]
    public RecordField[]? After { get; set; }
}
