using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetDescription
{
    public string? Id { get; set; }

    public string? Type { get; set; }

    /// <summary>The catalogue's language, ISO 639-2.</summary>
    public string? Language { get; set; }

    [XmlElement]
    public TargetName[]? Name { get; set; }
}
