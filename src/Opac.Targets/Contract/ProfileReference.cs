using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>Names one alert profile by its id.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ProfileReference
{
    public string? Id { get; set; }
}
