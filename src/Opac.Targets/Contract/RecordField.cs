using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>One value of a record.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class RecordField
{
    /// <summary>The name of the element, such as title or date.issued.</summary>
    public string? Element { get; set; }

    public string? Value { get; set; }

    public string? Role { get; set; }
}
