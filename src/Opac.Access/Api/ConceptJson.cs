using System.ComponentModel;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Api;

internal sealed record ConceptJson(
    string Id,
    string Vocabulary,
    [property: Description("keyword, person, organisation, place, event or time.")] string Category,
    [property: Description("accepted, candidate or retired.")] string Status,
    IReadOnlyList<LabelJson> Labels,
    IReadOnlyList<NoteJson> Notes,
    IReadOnlyList<LinkJson> Links,
    [property: Description("Finds its records, in the query language.")] string Query)
{
    private const int MostNarrower = 1000;

    public static ConceptJson Of(Concept concept, ThesaurusView thesaurus, string language)
    {
        var links = concept.Links.Select(link => (link.Relation, Other: thesaurus.Find(link.Target)))
            .Concat(thesaurus.NeighboursOf(concept).Where(link => !link.IsInverse).Select(link => (link.Relation, Other: (Concept?)link.Concept)))
            .Concat(thesaurus.ChildrenOf(concept).Take(MostNarrower).Select(child => (Relation: "narrower", Other: (Concept?)child)));
        return new ConceptJson(
            concept.Id, concept.Vocabulary, Categories.NameOf(concept.Category), concept.Status.ToString().ToLowerInvariant(),
            [.. concept.Labels.Where(label => label.Kind != LabelKind.Hidden).Select(label => new LabelJson(label.Tag, label.Text, label.Kind == LabelKind.Preferred))],
            [.. concept.Notes.Select(note => new NoteJson(note.Tag, note.Text))],
            [.. links.Where(link => link.Other is not null).Select(link => new LinkJson(link.Relation, link.Other!.Id, link.Other.NameIn(language).Text)).Distinct()],
            new Query.About(null, concept.Id).ToString());
    }
}
