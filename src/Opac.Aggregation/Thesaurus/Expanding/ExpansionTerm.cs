using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>A label that was also searched for.</summary>
/// <param name="Typed">The words that led to it.</param>
internal sealed record ExpansionTerm(string Typed, Label Label, ExpansionKind Reason, string Concept)
{
    /// <summary>The same for labels that are switched off together.</summary>
    public string Key => field ??= WordRules.Plain(Label.Text);
}
