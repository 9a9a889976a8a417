using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>A label that was added to a query.</summary>
/// <param name="Typed">The words of the query that led to it.</param>
/// <param name="Reason">The kind of expansion that added it.</param>
/// <param name="Concept">The id of the concept that has the label.</param>
internal sealed record ExpansionTerm(string Typed, Label Label, ExpansionKind Reason, string Concept)
{
    /// <summary>The label's plain form. Labels with the same key are switched off together.</summary>
    public string Key => field ??= WordRules.Plain(Label.Text);
}
