namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>Why a term was added. In this order they give way when an expansion is cut short.</summary>
internal enum ExpansionKind
{
    Translate,
    Synonyms,
    Narrower,
    Broader,
    Related,
}
