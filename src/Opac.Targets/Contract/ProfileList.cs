using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>A user's alert profiles.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ProfileList
{
    [XmlElement]
    public ProfileDescription[]? Profile { get; set; }
}
