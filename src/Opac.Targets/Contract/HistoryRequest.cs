using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>Asks for a record's versions, or without an identifier for the catalogue's change sets.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class HistoryRequest
{
    public string? Target { get; set; }

    public string? Identifier { get; set; }

    /// <summary>How many to list, up to 1,000. It is 50 when absent.</summary>
    public int? Limit { get; set; }

    /// <summary>The number of the change set before which to go on.</summary>
    public long? Before { get; set; }
}
