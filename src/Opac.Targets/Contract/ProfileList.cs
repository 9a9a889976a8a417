using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ProfileList
{
    [XmlElement]
    public ProfileDescription[]? Profile { get; set; }
}
