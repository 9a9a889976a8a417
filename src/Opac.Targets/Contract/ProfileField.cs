using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ProfileField
{
    public string? Element { get; set; }

    public string? Query { get; set; }
}
