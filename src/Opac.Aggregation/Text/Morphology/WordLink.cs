namespace Opac.Aggregation.Text.Morphology;

/// <summary>Whether two neighbouring words may also be written as one.</summary>
internal enum WordLink
{
    /// <summary>They may not, as in "car pet".</summary>
    None,

    /// <summary>They may, and so may each with its other neighbour alone, as in "Jazz-Archiv" and "MS 1934".</summary>
    Loose,

    /// <summary>They may only together with all that are linked in this way, as in "B.B.C." and "1,000,000".</summary>
    Tight,
}
