using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>One record of an archive, as a list of Dublin Core fields.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class DublinCoreRecord
{
    public string? Target { get; set; }

    public string? Identifier { get; set; }

    [XmlElement]
    public RecordField[]? Field { get; set; }

    /// <summary>The same programme in other archives.</summary>
    [XmlElement]
    public RecordReference[]? AlsoIn { get; set; }

    /// <summary>The typed words that this hit lacks, which only the match best allows.</summary>
    [XmlElement]
    public string[]? MissingWord { get; set; }
}
