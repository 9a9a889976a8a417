using System.ComponentModel;
using Opac.Aggregation;
using Opac.Aggregation.Accounts;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Api;

internal sealed record LabelJson([property: Description("A language tag; empty for every language.")] string Language, string Text, bool Preferred);

internal sealed record NoteJson(string Language, string Text);

/// <param name="Relation">Also "narrower", for a link that leads here from below.</param>
internal sealed record LinkJson(string Relation, string Concept, string Name);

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

internal sealed record ExpansionJson(
    string Target,
    [property: Description("What that archive is searched for.")] string Query,
    [property: Description("False when terms had to be left out.")] bool Complete,
    IReadOnlyList<AdditionJson> Additions);

/// <summary>Lookup and expansion, for the JSON routes and SOAP alike.</summary>
internal static class ThesaurusApi
{
    private const int MostConcepts = 20;

    /// <summary>The concepts that have this id or label; failing that, those with a label that starts so.</summary>
    public static List<ConceptJson> LookUp(
        SearchService search, Caller caller, [Description("A concept's id, a label, or a label's start.")] string? q, [Description("The language of q.")] string? lang)
    {
        var (thesaurus, language) = (search.ThesaurusFor(caller), LanguageTags.Parse(lang));
        var text = q is { Length: > 0 and <= Limits.QueryCharacters } ? CleanText.Of(q) : throw new RequestException("Expected a concept's id or label, of up to 4,096 characters.");
        var matches = thesaurus.LookUp(text, language) is [_, ..] found ? found : thesaurus.Starting(text, language ?? Languages.English, MostConcepts);
        return [.. matches.Select(match => match.Concept).DistinctBy(concept => concept.Id).Take(MostConcepts).Select(one => ConceptJson.Of(one, thesaurus, language ?? Languages.English))];
    }

    public static List<ExpansionJson> Expand(SearchService search, SearchRequest request) =>
        [.. search.Expand(request).Select(one => new ExpansionJson(one.Archive.Definition.Id, one.Expansion.Query.ToString(), !one.Expansion.IsCut, AdditionJson.Of([one.Expansion])))];
}
