using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>A record as a cataloguer reads and writes it. An answer can be sent back as it is.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class CatalogueRecord
{
    public string? Target { get; set; }

    public string? Identifier { get; set; }

    /// <summary>Changes with the record. Every change names the one that was read, or * for any.</summary>
    public string? Version { get; set; }

    /// <summary>Is present, withdrawn or deleted. In a request it is ignored.</summary>
    public string? State { get; set; }

    [XmlElement]
    public RecordField[]? Field { get; set; }
}
