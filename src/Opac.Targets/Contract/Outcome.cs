using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>What one archive said.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class Outcome
{
    public string? Target { get; set; }

    /// <summary>ok, partial, failed or skipped.</summary>
    public string? Status { get; set; }

    /// <summary>Nil when the archive failed or was skipped.</summary>
    public long? Total { get; set; }

    public bool Exact { get; set; }

    public string? Message { get; set; }
}
