namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>
/// The ways in which a term is expanded, from the closest to the most distant. When an expansion is truncated, the last
/// ones go first. The members' names and order are data: options and stored alert profiles use them.
/// </summary>
internal enum ExpansionKind
{
    Translate,
    Synonyms,
    Narrower,
    Broader,
    Related,
}
