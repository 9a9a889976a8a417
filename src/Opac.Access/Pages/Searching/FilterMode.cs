namespace Opac.Access.Pages.Searching;

/// <summary>How a filter combines with the others of its facet.</summary>
internal enum FilterMode
{
    /// <summary>A hit has to have all such values.</summary>
    All,

    /// <summary>A hit has to have at least one of the facet's values in this mode.</summary>
    Any,

    /// <summary>A hit must not have the value.</summary>
    Not,
}
