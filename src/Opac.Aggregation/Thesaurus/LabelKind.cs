namespace Opac.Aggregation.Thesaurus;

internal enum LabelKind
{
    Preferred,
    Alternative,

    /// <summary>An alternative that is not shown, such as a misspelling.</summary>
    Hidden,

    /// <summary>Of a candidate that became this concept. Records are indexed with it, so it is searched whenever a preferred label is.</summary>
    Absorbed,
}
