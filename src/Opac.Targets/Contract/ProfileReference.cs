using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ProfileReference
{
    public string? Id { get; set; }
}
