using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>One condition of an alert profile: a query on one element.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ProfileField
{
    public string? Element { get; set; }

    public string? Query { get; set; }
}
