using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>A label that was added to a query.</summary>
/// <param name="TypedText">The words of the query that led to it.</param>
/// <param name="Kind">The kind of expansion that added it.</param>
/// <param name="ConceptId">The id of the concept that has the label.</param>
internal sealed record ExpansionTerm(string TypedText, Label Label, ExpansionKind Kind, string ConceptId)
{
    /// <summary>The label's plain form. Labels with the same key are switched off together.</summary>
    public string Key => field ??= WordRules.JoinPlainForms(Label.Text);
}
