using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>What one archive is searched for.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetExpansion
{
    public string? Target { get; set; }

    public string? Query { get; set; }

    /// <summary>False when terms had to be left out.</summary>
    public bool Complete { get; set; }

    [XmlElement]
    public AddedTerm[]? Addition { get; set; }

    [XmlElement]
    public QueryNotice[]? Notice { get; set; }
}
