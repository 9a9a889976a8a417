using System.ComponentModel;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Export;

// A term that the thesaurus added to a query.
internal sealed record AdditionJson(
    string Typed,
    string Text,
    string Language,
    [property: Description("translate, synonyms, narrower, broader or related.")] string Reason,
    string Concept
)
{
    // Lists each term once, however many archives were searched for it.
    public static List<AdditionJson> FromExpansions(IEnumerable<Expansion?> expansions)
    {
        var terms = expansions.Distinct().SelectMany(expansion => expansion?.Additions ?? []);
        return [.. terms.Select(FromTerm).DistinctBy(addition => (addition.Typed, addition.Text))];
    }

    private static AdditionJson FromTerm(ExpansionTerm term) =>
        new(term.TypedText, term.Label.Text, term.Label.Tag, ExpansionOptions.NameOf(term.Kind), term.ConceptId);
}
