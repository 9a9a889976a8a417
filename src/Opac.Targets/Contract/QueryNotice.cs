using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>Says how a query was read or loosened. Only the answer to a request that names a match has any.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class QueryNotice
{
    /// <summary>Tells the kinds of notices apart, such as corrected or loosened.</summary>
    public string? Code { get; set; }

    public string? Message { get; set; }

    /// <summary>The text query as the notice suggests that it be typed, if it suggests anything.</summary>
    public string? Offer { get; set; }
}
