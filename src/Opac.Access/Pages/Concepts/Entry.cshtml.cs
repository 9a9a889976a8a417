using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Html;
using Opac.Access.Auth;
using Opac.Access.Pages.Searching;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Pages.Concepts;

/// <summary>Shows one concept, with its labels and notes and its position among the other concepts.</summary>
[Authorize(Policy = Policies.Readers)]
internal sealed class EntryModel(PageRequest request, ConceptCounts conceptCounts, DisplayNames names)
    : FormPage(request)
{
    private const int MaxChildren = 300;
    private const int MaxNeighbours = 300;
    private const int MaxPaths = 5;
    private const int MaxPathLength = 30;

    public Concept Concept => field ??= Thesaurus.Get(PageRequest["id"]);

    /// <summary>The first of the narrower concepts, in alphabetical order.</summary>
    public List<LabelMatch> Children =>
        field ??= names.SortByLabel(Thesaurus.ChildrenOf(Concept).Take(MaxChildren + 1));

    public bool HasMoreChildren => Children.Count > MaxChildren;

    private ThesaurusView Thesaurus => PageRequest.Thesaurus;

    /// <summary>Writes labels with semicolons between them. Those that are not preferred are greyed.</summary>
    public static IHtmlContent JoinLabels(IEnumerable<Label> labels)
    {
        var html = new HtmlContentBuilder();
        var separator = "";
        foreach (var label in labels)
        {
            var startTag = label.Kind == LabelKind.Preferred ? "<span>" : """<span class="quiet">""";
            html.AppendHtml(startTag).Append(separator + label.Text).AppendHtml("</span>");
            separator = "; ";
        }

        return html;
    }

    /// <summary>Counts the records of the concept and of its children, by their ids.</summary>
    public Task<IReadOnlyDictionary<string, long>> CountRecordsAsync() =>
        conceptCounts.CountRecordsAsync(Children.Select(child => child.Concept).Prepend(Concept));

    public VocabularyInfo GetVocabulary() =>
        Thesaurus.Reader.FindVocabulary(Concept.Vocabulary) ?? new VocabularyInfo(Concept.Vocabulary);

    public string GetSearchUrl()
    {
        var query = Thesaurus.BuildAboutQuery(Concept, T.LanguageCode);
        return SearchState.ForExact(query.ToString()).ToUrl(PageRequest);
    }

    /// <summary>Lists a path for each of the concept's parents, from a top term down to that parent.</summary>
    public IEnumerable<List<Concept>> ListPathsFromTop() =>
        Thesaurus.ParentsOf(Concept).Take(MaxPaths).Select(FindPathTo);

    /// <summary>Returns the notes of one language: the page's, or else English, or else the first note's.</summary>
    public IEnumerable<Note> ChooseNotes()
    {
        var notes = Concept.Notes;
        var chosen = notes.FirstOrDefault(note => LanguageTags.LanguageOf(note.Tag) == T.LanguageCode)
            ?? notes.FirstOrDefault(note => LanguageTags.LanguageOf(note.Tag) == Languages.English)
            ?? (notes.Count > 0 ? notes[0] : null);
        return notes.Where(note => note.Tag == chosen?.Tag);
    }

    /// <summary>Groups the labels that are not hidden by language, in the order of the languages' names.</summary>
    public IEnumerable<IGrouping<string, Label>> GroupLabelsByTag()
    {
        var shownLabels = Concept.Labels.Where(label => label.Kind != LabelKind.Hidden);
        return shownLabels
            .GroupBy(label => label.Tag)
            .OrderBy(labels => names.OfLanguageTag(labels.Key), names.AlphabeticalOrder);
    }

    /// <summary>Lists the links to the concept's parents, and then those that are not hierarchical.</summary>
    public List<LinkedConcept> ListLinks()
    {
        var links = new List<LinkedConcept>();
        foreach (var link in Concept.Links)
        {
            if (RelationType.IsHierarchical(link.Relation) && Thesaurus.Find(link.Target) is { } parent)
            {
                links.Add(new LinkedConcept(link.Relation, parent, IsInverse: false));
            }
        }

        links.AddRange(Thesaurus.NeighboursOf(Concept).Take(MaxNeighbours));
        return links;
    }

    // Where a concept on the way up has several parents, the path takes the first.
    private List<Concept> FindPathTo(Concept concept)
    {
        List<Concept> path = [concept];
        while (path.Count < MaxPathLength && Thesaurus.ParentsOf(path[0]).FirstOrDefault() is { } parent)
        {
            path.Insert(0, parent);
        }

        return path;
    }
}
