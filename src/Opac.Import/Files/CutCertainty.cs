namespace Opac.Import.Files;

/// <summary>How much a <see cref="CutSign"/> proves.</summary>
internal enum CutCertainty
{
    /// <summary>Many whole files end like this, so only a comparison with the stored record can tell.</summary>
    Possible,

    /// <summary>No program writes such a file, but a person may type one.</summary>
    Likely,

    /// <summary>No whole file looks like this.</summary>
    Certain,
}
