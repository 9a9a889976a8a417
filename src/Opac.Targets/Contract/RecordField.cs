using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class RecordField
{
    /// <summary>Such as title or date.issued.</summary>
    public string? Element { get; set; }

    public string? Value { get; set; }

    public string? Role { get; set; }
}
