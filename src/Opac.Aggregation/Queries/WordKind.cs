namespace Opac.Aggregation.Queries;

/// <summary>Which words of a record a searched word accepts.</summary>
internal enum WordKind
{
    /// <summary>Accepts the same word, whatever its case and accents.</summary>
    Exact,

    /// <summary>Accepts every word that starts with it, as <c>broadcast*</c> does.</summary>
    Prefix,

    /// <summary>Accepts every word that has the same stem, as <c>$library</c> does.</summary>
    Stem,
}
