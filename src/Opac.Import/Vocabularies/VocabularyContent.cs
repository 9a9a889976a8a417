using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;

namespace Opac.Import.Vocabularies;

/// <summary>What a vocabulary's file says, before it is checked against the thesaurus.</summary>
/// <param name="defaultCategory">The category of the concepts for which the file names none.</param>
internal sealed class VocabularyContent(Category defaultCategory)
{
    private const string SamiLetters = "čđŋŧšž";
    private const string SwedishLetters = "åäö";

    private readonly Dictionary<string, ConceptDraft> drafts = [];

    // This holds each language tag that the file uses, so that all labels can share one string for it.
    private readonly Dictionary<string, string> tags = [];

    public IReadOnlyDictionary<string, ConceptDraft> Drafts => drafts;

    /// <summary>The URI of the file's concept scheme, or null if it has none.</summary>
    public string? Scheme { get; set; }

    public string Title { get; set; } = "";

    /// <summary>What the file says about its rights and licence.</summary>
    public List<string> Credits { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The links, labels and rows that were left out, each with its reason.</summary>
    public List<string> Errors { get; } = [];

    /// <summary>How many labels were left out because they have no words.</summary>
    public int EmptyLabelCount { get; private set; }

    public ConceptDraft GetOrAddDraft(string id)
    {
        if (!drafts.TryGetValue(id, out var draft))
        {
            draft = new ConceptDraft(id);
            drafts[id] = draft;
        }

        return draft;
    }

    public void RemoveDraft(string id) => drafts.Remove(id);

    public void AddLabel(ConceptDraft draft, string tag, string text, LabelKind kind)
    {
        var cleanText = CleanText.ToSingleLine(text);
        if (WordRules.JoinPlainForms(cleanText) == "")
        {
            EmptyLabelCount++;
        }
        else if (cleanText.Length > ConceptEditor.MaxLabelLength)
        {
            Errors.Add(
                $"{draft.Location}: the label '{CleanText.Excerpt(cleanText)}' is longer than "
                    + $"the limit of {ConceptEditor.MaxLabelLength} characters."
            );
        }
        else
        {
            draft.Labels.Add(new Label(InternTag(tag), cleanText, kind));
        }
    }

    public void AddNote(ConceptDraft draft, string tag, string text)
    {
        var cleanText = CleanText.ToSingleLine(text);
        if (cleanText.Length > 0)
        {
            draft.Notes.Add(new Note(InternTag(tag), cleanText));
        }
    }

    public void SetCategory(ConceptDraft draft, string name)
    {
        draft.Category = Categories.Find(name);
        if (draft.Category is null && name.Trim() != "")
        {
            var defaultName = Categories.NameOf(defaultCategory);
            Warnings.Add($"{draft.Location}: '{CleanText.Excerpt(name)}' is no category, so it is a {defaultName}.");
        }
    }

    /// <summary>
    /// Turns the drafts that have a label into concepts with corrected language tags, and returns them by id. No draft
    /// is left afterwards, so that a large vocabulary is not in memory twice.
    /// </summary>
    public Dictionary<string, Concept> TakeConcepts()
    {
        var correctedTags = tags.Keys.ToDictionary(tag => tag, CorrectTag);
        var concepts = new Dictionary<string, Concept>();
        foreach (var draft in drafts.Values)
        {
            if (draft.Labels.Count > 0)
            {
                concepts[draft.Id] = BuildConcept(draft, correctedTags);
            }
            else if (draft.IsDeclared)
            {
                Warnings.Add($"{draft.Location} has no label, and is left out.");
            }
        }

        drafts.Clear();
        return concepts;
    }

    private Concept BuildConcept(ConceptDraft draft, Dictionary<string, string> correctedTags) =>
        new()
        {
            Id = draft.Id,
            Category = CategoryOf(draft),
            Status = draft.IsRetired ? ConceptStatus.Retired : ConceptStatus.Accepted,
            Labels = BuildLabels(draft, correctedTags),
            Notes = [.. draft.Notes.Select(note => note with { Tag = correctedTags[note.Tag] }).Distinct()],
            Links = BuildLinks(draft),
        };

    private static List<Label> BuildLabels(ConceptDraft draft, Dictionary<string, string> correctedTags)
    {
        var labels = Concept.NormaliseLabels(draft.Labels.Select(label => WithTag(label, correctedTags[label.Tag])));
        if (!labels.Exists(label => label.Kind == LabelKind.Preferred))
        {
            labels[0] = labels[0] with { Kind = LabelKind.Preferred };
        }

        return labels;
    }

    private static Label WithTag(Label label, string tag) => label.Tag == tag ? label : label with { Tag = tag };

    private List<Link> BuildLinks(ConceptDraft draft)
    {
        var links = draft.Links.Where(link => !IsRedundant(link, draft)).Select(link => Refine(link, draft));
        return [.. links.Distinct().OrderBy(link => link.Relation, StringComparer.Ordinal)];
    }

    // A typed link to a parent says more than the plain "broader" beside it.
    private static bool IsRedundant(Link link, ConceptDraft source) =>
        link.Relation == RelationType.Broader
        && source.Links.Exists(other =>
            other.Target == link.Target && other != link && RelationType.IsHierarchical(other.Relation)
        );

    // A concept of the category "place" that lies under another is located in it.
    private Link Refine(Link link, ConceptDraft source)
    {
        var isLocatedIn =
            link.Relation == RelationType.Broader
            && CategoryOf(source) == Category.Place
            && drafts.TryGetValue(link.Target, out var parent)
            && CategoryOf(parent) == Category.Place;
        return isLocatedIn ? link with { Relation = RelationType.LocatedIn } : link;
    }

    private Category CategoryOf(ConceptDraft draft) => draft.Category ?? defaultCategory;

    private string InternTag(string tag) => tags.TryAdd(tag, tag) ? tag : tags[tag];

    /// <summary>Returns the standard form of a tag, and warns if it is unknown or becomes another language.</summary>
    private string CorrectTag(string tag)
    {
        if (tag == "")
        {
            return tag;
        }

        var meansSwedish = MeansSwedish(tag);
        var corrected = meansSwedish ? "sv" : LanguageTags.Normalise(tag);
        if (corrected is null)
        {
            Warnings.Add(
                $"the language tag '{CleanText.Excerpt(tag)}' is unknown, "
                    + "so its labels are recognised but suit no archive."
            );
            return tag;
        }

        var changesLanguage = Languages.FindCode(tag.Split('-', '_')[0]) != Languages.FindCode(corrected.Split('-')[0]);
        if (meansSwedish || changesLanguage)
        {
            Warnings.Add($"the language tag '{tag}' is read as '{corrected}'.");
        }

        return corrected;
    }

    // "se" is Northern Sami, but far more often a mistake for Swedish. It is taken as Sami only if the file has Swedish
    // too, or if its labels have more Sami letters than Swedish ones.
    private bool MeansSwedish(string tag)
    {
        if (!tag.Equals("se", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        if (tags.Keys.Any(other => LanguageTags.Normalise(other) == "sv"))
        {
            return false;
        }

        return CountLetters(tag, SamiLetters) <= CountLetters(tag, SwedishLetters);
    }

    private int CountLetters(string tag, string letters)
    {
        var labels = drafts.Values.SelectMany(draft => draft.Labels).Where(label => label.Tag == tag);
        return labels.Sum(label => label.Text.Count(letters.Contains));
    }
}
