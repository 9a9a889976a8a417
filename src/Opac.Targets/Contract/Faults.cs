using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>The query cannot be understood, or is past a limit.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class QueryFault
{
    public string? Message { get; set; }

    /// <summary>The character at fault in a text query, from 1.</summary>
    public int? Position { get; set; }
}

/// <summary>Something other than the query is wrong with the request.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class RequestFault
{
    public string? Message { get; set; }
}

/// <summary>There is no such archive or record.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class NotFoundFault
{
    public string? Message { get; set; }
}

/// <summary>The archive did not answer; the same request may succeed later.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetFault
{
    public string? Message { get; set; }
}
