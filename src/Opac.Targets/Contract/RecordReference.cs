using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class RecordReference
{
    public string? Target { get; set; }

    public string? Identifier { get; set; }
}
