using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetName
{
    public string? Language { get; set; }

    public string? Text { get; set; }
}
