using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>An archive that the caller may search.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetDescription
{
    public string? Id { get; set; }

    public string? Type { get; set; }

    /// <summary>The language of the archive's records, as an ISO 639-2 code.</summary>
    public string? Language { get; set; }

    [XmlElement]
    public TargetName[]? Name { get; set; }
}
