using System.ComponentModel;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Export;

internal sealed record AdditionJson(
    string Typed,
    string Text,
    string Language,
    [property: Description("translate, synonyms, narrower, broader or related.")] string Reason,
    string Concept)
{
    public static List<AdditionJson> Of(IEnumerable<Expansion?> expansions) =>
    [
        .. expansions.Distinct().SelectMany(expansion => expansion?.Additions ?? [])
            .Select(one => new AdditionJson(one.Typed, one.Label.Text, one.Label.Tag, ExpansionOptions.NameOf(one.Reason), one.Concept)).DistinctBy(one => (one.Typed, one.Text)),
    ];
}
