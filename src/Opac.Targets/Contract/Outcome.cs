using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>How the search of one archive ended.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class Outcome
{
    public string? Target { get; set; }

    /// <summary>The archive's status: ok, partial, failed or skipped.</summary>
    public string? Status { get; set; }

    /// <summary>The number of the archive's hits, or nil when it failed or was skipped.</summary>
    public long? Total { get; set; }

    public bool Exact { get; set; }

    public string? Message { get; set; }
}
