namespace Opac.Aggregation.Searching.Planning;

/// <summary>How well an archive supports a way of searching.</summary>
internal enum Support
{
    /// <summary>The archive cannot be asked in this way.</summary>
    None,

    /// <summary>The archive finds every hit and perhaps more, so Opac checks its records.</summary>
    Loose,

    /// <summary>The archive finds every hit and nothing else.</summary>
    Exact,
}
