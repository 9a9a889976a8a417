namespace Opac.Targets.Catalogue.History;

/// <summary>What a change did to its record.</summary>
internal enum VersionKind
{
    Added,
    Changed,

    /// <summary>Its source dropped it, or its arrival was undone.</summary>
    Deleted,

    /// <summary>A cataloguer withdrew it.</summary>
    Withdrawn,
}
