namespace Opac.Aggregation.Thesaurus;

/// <summary>The three kinds of label in SKOS, and one of Opac's own. The members' names are stored as JSON.</summary>
internal enum LabelKind
{
    Preferred,
    Alternative,

    /// <summary>An alternative label that is not shown, such as a misspelling.</summary>
    Hidden,

    /// <summary>
    /// The label of a candidate that became this concept. Records are indexed with it, so it is searched whenever a
    /// preferred label is.
    /// </summary>
    Absorbed,
}
