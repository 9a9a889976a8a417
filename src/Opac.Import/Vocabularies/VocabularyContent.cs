using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;

namespace Opac.Import.Vocabularies;

/// <summary>What a vocabulary's file says, before it is checked against the thesaurus.</summary>
internal sealed class VocabularyContent(Category usualCategory)
{
    private readonly Dictionary<string, ConceptDraft> drafts = [];
    private readonly Dictionary<string, string> tags = [];

    public IReadOnlyDictionary<string, ConceptDraft> Drafts => drafts;

    public string? Scheme { get; set; }

    public string Title { get; set; } = "";

    public List<string> Credits { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>What was left out, each with its reason.</summary>
    public List<string> Refusals { get; } = [];

    public int EmptyLabels { get; private set; }

    public ConceptDraft this[string id] => drafts.GetValueOrDefault(id) ?? (drafts[id] = new ConceptDraft(id));

    public void Remove(string id) => drafts.Remove(id);

    public void AddLabel(ConceptDraft draft, string tag, string text, LabelKind kind)
    {
        var clean = CleanText.Line(text);
        if (WordRules.Plain(clean) == "")
        {
            EmptyLabels++;
        }
        else if (clean.Length > ConceptEditor.LongestLabel)
        {
            Refusals.Add($"{draft.Place}: the label '{CleanText.Excerpt(clean)}' is longer than the limit of {ConceptEditor.LongestLabel} characters.");
        }
        else
        {
            draft.Labels.Add(new Label(Shared(tag), clean, kind));
        }
    }

    public void AddNote(ConceptDraft draft, string tag, string text)
    {
        if (CleanText.Line(text) is { Length: > 0 } clean)
        {
            draft.Notes.Add(new Note(Shared(tag), clean));
        }
    }

    public void SetCategory(ConceptDraft draft, string name)
    {
        if ((draft.Category = Categories.Find(name)) is null && name.Trim() != "")
        {
            Warnings.Add($"{draft.Place}: '{CleanText.Excerpt(name)}' is no category, so it is a {Categories.NameOf(usualCategory)}.");
        }
    }

    /// <summary>Takes the drafts that have a label, and mends their language tags.</summary>
    public Dictionary<string, Concept> TakeConcepts()
    {
        var mended = tags.Keys.ToDictionary(tag => tag, Mended);
        var concepts = new Dictionary<string, Concept>();
        foreach (var draft in drafts.Values)
        {
            if (draft.Labels.Count == 0)
            {
                if (draft.IsDeclared)
                {
                    Warnings.Add($"{draft.Place} has no label, and is left out.");
                }

                continue;
            }

            var labels = Concept.Tidy(draft.Labels.Select(label => mended[label.Tag] == label.Tag ? label : label with { Tag = mended[label.Tag] }));
            concepts[draft.Id] = new Concept
            {
                Id = draft.Id,
                Category = draft.Category ?? usualCategory,
                Status = draft.IsRetired ? ConceptStatus.Retired : ConceptStatus.Accepted,
                Labels = labels.Exists(label => label.Kind == LabelKind.Preferred) ? labels : [labels[0] with { Kind = LabelKind.Preferred }, .. labels[1..]],
                Notes = [.. draft.Notes.Select(note => note with { Tag = mended[note.Tag] }).Distinct()],
                Links = LinksOf(draft),
            };
        }

        drafts.Clear();
        return concepts;
    }

    // A typed link says more than the plain "broader" beside it, and a place under a place lies in it.
    private List<Link> LinksOf(ConceptDraft draft) =>
    [
        .. draft.Links.Where(link => link.Relation != RelationType.Broader
                || !draft.Links.Exists(other => other.Target == link.Target && other != link && RelationType.IsHierarchical(other.Relation)))
            .Select(link => link.Relation == RelationType.Broader && (draft.Category ?? usualCategory) == Category.Place
                && drafts.TryGetValue(link.Target, out var parent) && (parent.Category ?? usualCategory) == Category.Place ? link with { Relation = RelationType.LocatedIn } : link)
            .Distinct().OrderBy(link => link.Relation, StringComparer.Ordinal),
    ];

    private string Shared(string tag) => tags.TryAdd(tag, tag) ? tag : tags[tag];

    private string Mended(string tag)
    {
        // "se" is Northern Sami, but far more often a mistake for Swedish.
        var isSwedish = tag.Equals("se", StringComparison.OrdinalIgnoreCase) && !tags.Keys.Any(other => LanguageTags.Normal(other) == "sv")
            && drafts.Values.SelectMany(draft => draft.Labels).Where(label => label.Tag == tag).Sum(label => label.Text.Count("čđŋŧšž".Contains) - label.Text.Count("åäö".Contains)) <= 0;
        var normal = tag == "" ? "" : isSwedish ? "sv" : LanguageTags.Normal(tag);
        if (normal is null)
        {
            Warnings.Add($"the language tag '{CleanText.Excerpt(tag)}' is unknown, so its labels are recognised but suit no archive.");
        }
        else if (isSwedish || (tag != "" && Languages.Code(tag.Split('-', '_')[0]) != Languages.Code(normal.Split('-')[0])))
        {
            Warnings.Add($"the language tag '{tag}' is read as '{normal}'.");
        }

        return normal ?? tag;
    }
}
