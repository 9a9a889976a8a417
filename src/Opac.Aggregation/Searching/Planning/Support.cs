namespace Opac.Aggregation.Searching.Planning;

/// <summary>How well an archive does something.</summary>
internal enum Support
{
    None,

    /// <summary>It finds every hit, and perhaps more, so its records are checked here.</summary>
    Loose,
    Exact,
}
