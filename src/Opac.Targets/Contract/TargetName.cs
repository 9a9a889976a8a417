using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>A name, a label or another text in one language.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetName
{
    public string? Language { get; set; }

    public string? Text { get; set; }
}
