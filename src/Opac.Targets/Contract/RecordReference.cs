using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>Names one record by its archive's id and its identifier there.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class RecordReference
{
    public string? Target { get; set; }

    public string? Identifier { get; set; }
}
