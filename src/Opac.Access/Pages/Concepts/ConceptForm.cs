using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Pages.Concepts;

/// <summary>The base of the pages that have the form for one concept. It fills that form in, and saves it.</summary>
internal abstract class ConceptForm(PageRequest request, ConceptEditor editor) : FormPage(request)
{
    private const int BlankLinkLines = 2;
    private const int MaxLookUpLength = 500;
    private const int MaxAlternativesNamed = 8;

    /// <summary>The concept as it is stored. A new one has no labels.</summary>
    public abstract Concept Concept { get; }

    /// <summary>The stamp of the stored concept that the edit is based on. It is empty for a new concept.</summary>
    public string Stamp
    {
        get
        {
            if (IsConceptPosted)
            {
                return this["stamp"];
            }

            return Concept.Labels.Count == 0 ? "" : ConceptEditor.StampOf(Concept);
        }
    }

    public string CategoryName => IsConceptPosted ? this["category"] : Categories.NameOf(Concept.Category);

    protected ConceptEditor Editor => editor;

    /// <summary>Whether the post comes from the form for the concept, and not from another form.</summary>
    protected bool IsConceptPosted => IsPosted && Request.Form.ContainsKey("tag");

    /// <summary>
    /// Lists the form's lines for labels and notes: those that were posted, or else one for each of the concept's
    /// languages, one for each language that it lacks, and a blank one for any other.
    /// </summary>
    public List<LanguageLine> ListLanguageLines()
    {
        if (IsConceptPosted)
        {
            return [.. Request.Form["tag"].Select(ReadLanguageLine)];
        }

        var storedTags = Concept.Labels.Select(label => label.Tag).Union(Concept.Notes.Select(note => note.Tag));
        var lines = storedTags.Select(CreateLanguageLine).ToList();
        lines.AddRange(ListMissingTags().Select(tag => new LanguageLine(tag)));
        lines.Add(new LanguageLine(Tag: ""));
        return lines;
    }

    /// <summary>
    /// Lists the form's lines for relations: those that were posted, or else the concept's own and some blank ones.
    /// </summary>
    public List<LinkLine> ListLinkLines()
    {
        if (IsConceptPosted)
        {
            return [.. Request.Form["target"].Select(ReadLinkLine)];
        }

        var lines = new List<LinkLine>();
        foreach (var link in Concept.Links)
        {
            if (PageRequest.Thesaurus.Find(link.Target) is { } target)
            {
                var labelOrId = PageRequest.Thesaurus.BuildAboutQuery(target, T.LanguageCode).Text;
                lines.Add(new LinkLine(link.Relation, labelOrId));
            }
        }

        lines.AddRange(Enumerable.Repeat(new LinkLine(RelationType.Broader, Target: ""), BlankLinkLines));
        return lines;
    }

    /// <summary>Returns a concept's preferred label in the language of the page.</summary>
    protected string NameOf(Concept concept) => concept.PreferredLabelIn(T.LanguageCode).Text;

    /// <summary>
    /// Returns the one concept that has the text as its id or label. An exact label wins over an inflected one.
    /// </summary>
    /// <param name="excluded">A concept that cannot be the one that is meant.</param>
    /// <exception cref="RequestException">The text names no concept, or several.</exception>
    protected Concept ResolveConcept(string text, Concept? excluded = null)
    {
        var matches = PageRequest
            .Thesaurus.LookUp(CleanText.Excerpt(text, MaxLookUpLength), likely: T.LanguageCode)
            .FindAll(match => match.Concept.Id != excluded?.Id);
        if (matches.Count == 0)
        {
            throw new RequestException(ThesaurusView.UnknownConcept(text).LocalizableMessage!);
        }

        var exactMatches = matches.FindAll(match => match.IsExact);
        var bestMatches = exactMatches.Count > 0 ? exactMatches : matches;
        var concepts = bestMatches.Select(match => match.Concept).DistinctBy(concept => concept.Id).ToList();
        if (concepts.Count > 1)
        {
            var named = concepts.Take(MaxAlternativesNamed).Select(concept => $"{concept.Id} ({NameOf(concept)})");
            var alternatives = string.Join(", ", named);
            throw new RequestException(
                LocalizableText.Of("'{0}' names several concepts. Give one's id: {1}", text, alternatives)
            );
        }

        return concepts[0];
    }

    /// <summary>Saves the concept as the form has it, and returns it as it is stored.</summary>
    /// <exception cref="RequestException">The form cannot be saved, for the reason given.</exception>
    protected Concept SaveForm(ConceptStatus status)
    {
        var lines = ListLanguageLines()
            .Where(line => !line.IsBlank)
            .Select(line => line with { Tag = NormaliseTag(line.Tag.Trim()) })
            .ToList();
        var changed = Concept with
        {
            Status = status,
            Category = Categories.Find(CategoryName) ?? Concept.Category,
            Labels = [.. lines.SelectMany(ParseLabels)],
            Notes = [.. lines.SelectMany(ParseNotes)],
            Links = [.. ResolveLinks()],
        };
        return editor.Save(changed, Stamp);
    }

    private LanguageLine ReadLanguageLine(string? tag, int index) =>
        new(tag ?? "", this[$"preferred{index}"], this[$"others{index}"], this[$"notes{index}"]);

    private LinkLine ReadLinkLine(string? target, int index) => new(this[$"relation{index}"], target ?? "");

    private LanguageLine CreateLanguageLine(string tag)
    {
        var labels = Concept.Labels.Where(label => label.Tag == tag).ToList();
        var preferred = labels.Find(label => label.Kind == LabelKind.Preferred)?.Text ?? "";
        var others = labels.Where(label => label.Kind != LabelKind.Preferred).Select(label => label.Text);
        var notes = Concept.Notes.Where(note => note.Tag == tag).Select(note => note.Text);
        return new LanguageLine(tag, preferred, string.Join('\n', others), string.Join('\n', notes));
    }

    /// <summary>Lists the page's and the archives' languages in which the concept has no label or note.</summary>
    private IEnumerable<string> ListMissingTags()
    {
        var archiveLanguages = PageRequest.Archives.Select(archive => LanguageTags.LanguageOf(archive.Language));
        var labelLanguages = Concept.Labels.Select(label => label.Language);
        var languagesWithoutLabel = archiveLanguages.Prepend(T.LanguageCode).Except(labelLanguages);
        return languagesWithoutLabel.Select(Languages.ToTag).Except(Concept.Notes.Select(note => note.Tag));
    }

    // A tag that one of the concept's labels has already is kept as it is, even if it could not be typed anew.
    private string NormaliseTag(string typed)
    {
        if (typed == "" || Concept.Labels.Any(label => label.Tag == typed))
        {
            return typed;
        }

        if (LanguageTags.Normalise(typed) is not { } tag)
        {
            var excerpt = CleanText.Excerpt(typed);
            throw new RequestException(
                LocalizableText.Of("'{0}' is no language. Expected a code such as de or fre.", excerpt)
            );
        }

        return tag;
    }

    private IEnumerable<Label> ParseLabels(LanguageLine line)
    {
        foreach (var text in SplitLines(line.Preferred))
        {
            yield return new Label(line.Tag, text);
        }

        foreach (var text in SplitLines(line.Others))
        {
            // The form does not show that a label is hidden or absorbed, so a stored label keeps its kind.
            yield return FindOtherLabel(line.Tag, text) ?? new Label(line.Tag, text, LabelKind.Alternative);
        }
    }

    private Label? FindOtherLabel(string tag, string text) =>
        Concept.Labels.FirstOrDefault(label =>
            label.Tag == tag && label.Text == text && label.Kind != LabelKind.Preferred
        );

    private static IEnumerable<Note> ParseNotes(LanguageLine line) =>
        SplitLines(line.Notes).Select(text => new Note(line.Tag, text));

    private static string[] SplitLines(string text) =>
        CleanText.Of(text).Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private List<Link> ResolveLinks()
    {
        var links = new List<Link>();
        foreach (var line in ListLinkLines())
        {
            if (line.Target.Trim() != "")
            {
                links.Add(new Link(line.Relation, ResolveConcept(line.Target).Id));
            }
        }

        // The form has no line for a link to a concept that the user cannot see, so such links are kept.
        links.AddRange(Concept.Links.Where(link => PageRequest.Thesaurus.Find(link.Target) is null));
        return links;
    }
}
