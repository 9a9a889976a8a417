using System.ComponentModel;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Api;

// A concept of the thesaurus, with its links to others.
internal sealed record ConceptJson(
    string Id,
    string Vocabulary,
    [property: Description("keyword, person, organisation, place, event or time.")] string Category,
    [property: Description("accepted, candidate or retired.")] string Status,
    IReadOnlyList<LabelJson> Labels,
    IReadOnlyList<NoteJson> Notes,
    IReadOnlyList<LinkJson> Links,
    [property: Description("Finds its records, in the query language.")] string Query
)
{
    private const int MaxNarrowerLinks = 1000;

    /// <param name="language">The language in which linked concepts are named.</param>
    public static ConceptJson From(Concept concept, ThesaurusView thesaurus, string language)
    {
        var labels = concept.Labels.Where(label => label.Kind != LabelKind.Hidden).Select(ToJson);
        var notes = concept.Notes.Select(note => new NoteJson(note.Tag, note.Text));
        var links = ListLinks(concept, thesaurus, language).Distinct();
        return new ConceptJson(
            concept.Id,
            concept.Vocabulary,
            Categories.NameOf(concept.Category),
            concept.Status.ToString().ToLowerInvariant(),
            [.. labels],
            [.. notes],
            [.. links],
            new Query.About(null, concept.Id).ToString()
        );
    }

    private static LabelJson ToJson(Label label) =>
        new(label.Tag, label.Text, Preferred: label.Kind == LabelKind.Preferred);

    private static IEnumerable<LinkJson> ListLinks(Concept concept, ThesaurusView thesaurus, string language)
    {
        foreach (var link in concept.Links)
        {
            if (thesaurus.Find(link.Target) is { } linked)
            {
                yield return LinkTo(linked, link.Relation);
            }
        }

        foreach (var neighbour in thesaurus.NeighboursOf(concept).Where(neighbour => !neighbour.IsInverse))
        {
            yield return LinkTo(neighbour.Concept, neighbour.Relation);
        }

        foreach (var child in thesaurus.ChildrenOf(concept).Take(MaxNarrowerLinks))
        {
            yield return LinkTo(child, "narrower");
        }

        LinkJson LinkTo(Concept other, string relation) =>
            new(relation, other.Id, other.PreferredLabelIn(language).Text);
    }
}
