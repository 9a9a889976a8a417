using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>The SOAP fault for a value that cannot be stored.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ValueFault
{
    public string? Message { get; set; }

    /// <summary>The name of the element that has the value.</summary>
    public string? Element { get; set; }
}
