using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>The SOAP fault for a query that cannot be understood, or is past a limit.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class QueryFault
{
    public string? Message { get; set; }

    /// <summary>The position of the wrong character in a text query, from 1.</summary>
    public int? Position { get; set; }
}
