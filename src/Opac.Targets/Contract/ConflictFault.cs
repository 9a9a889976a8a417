using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>
/// The SOAP fault for a record that has changed since it was read, or exists though it was to be added.
/// </summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ConflictFault
{
    public string? Message { get; set; }

    /// <summary>The record as it is.</summary>
    public CatalogueRecord? Record { get; set; }
}
