namespace Opac.Targets.Catalogue.Settings;

/// <summary>How a double quote is written inside a quoted cell.</summary>
internal enum Quoting
{
    Doubled,
    Backslash,

    /// <summary>Cells are never quoted.</summary>
    None,
}
