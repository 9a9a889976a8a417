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

    /// <summary>
    /// Accepts every word that fits a pattern, as <c>wom?n</c> and <c>*nachrichten</c> do. The word's text holds the
    /// wildcards.
    /// </summary>
    Pattern,

    /// <summary>
    /// Accepts the word's inflections: alone, as a part of a compound, or as a closed spelling of several words. It is
    /// what <see cref="MatchMode.Forms"/> makes of an unquoted word.
    /// </summary>
    Forms,
}
