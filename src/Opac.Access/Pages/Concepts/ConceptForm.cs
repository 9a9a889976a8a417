using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Pages.Concepts;

/// <summary>A page with the form for one concept.</summary>
internal abstract class ConceptForm(PageRequest visit, ConceptEditor editor) : FormPage(visit)
{
    private const int BlankLinks = 2;

    /// <summary>As it is stored; without labels where it is new.</summary>
    public abstract Concept Concept { get; }

    public string Stamp => IsFilledIn ? this["stamp"] : Concept.Labels.Count == 0 ? "" : ConceptEditor.StampOf(Concept);

    public string CategoryName => IsFilledIn ? this["category"] : Categories.NameOf(Concept.Category);

    /// <summary>Its own languages and the archives', and a blank line for another.</summary>
    public List<LanguageLine> LanguageLines => IsFilledIn
        ? [.. Request.Form["tag"].Select((tag, line) => new LanguageLine(tag ?? "", this[$"preferred{line}"], this[$"others{line}"], this[$"notes{line}"]))]
        :
        [
            .. Concept.Labels.Select(label => label.Tag).Union(Concept.Notes.Select(note => note.Tag)).Select(LineOf),
            .. PageRequest.Archives.Select(archive => LanguageTags.LanguageOf(archive.Language)).Prepend(T.LanguageCode).Except(Concept.Labels.Select(label => label.Language))
                .Select(Languages.ToTag).Except(Concept.Notes.Select(note => note.Tag)).Select(tag => new LanguageLine(tag)),
            new LanguageLine(""),
        ];

    public List<LinkLine> LinkLines => IsFilledIn
        ? [.. Request.Form["target"].Select((target, line) => new LinkLine(this[$"relation{line}"], target ?? ""))]
        :
        [
            .. Concept.Links.Where(link => PageRequest.Thesaurus.Find(link.Target) is not null)
                .Select(link => new LinkLine(link.Relation, PageRequest.Thesaurus.BuildAboutQuery(PageRequest.Thesaurus.Get(link.Target), T.LanguageCode).Text)),
            .. Enumerable.Repeat(new LinkLine(RelationType.Broader, ""), BlankLinks),
        ];

    protected ConceptEditor Editor => editor;

    private bool IsFilledIn => IsPosted && Request.Form.ContainsKey("tag");

    /// <exception cref="RequestException">The text names no concept, or several.</exception>
    protected Concept Resolve(string text, Concept? besides = null) =>
        PageRequest.Thesaurus.LookUp(CleanText.Excerpt(text, 500), likely: T.LanguageCode).Where(match => match.Concept.Id != besides?.Id).GroupBy(match => match.IsExact).MaxBy(same => same.Key)
            ?.Select(match => match.Concept).DistinctBy(concept => concept.Id).ToList() switch
        {
            [var only] => only,
            null => throw new RequestException(ThesaurusView.UnknownConcept(text).LocalizableMessage!),
            var several => throw new RequestException(LocalizableText.Of(
                "'{0}' names several concepts. Give one's id: {1}", text, string.Join(", ", several.Take(8).Select(one => $"{one.Id} ({one.PreferredLabelIn(T.LanguageCode).Text})")))),
        };

    /// <exception cref="RequestException">The form cannot be saved, for the reason given.</exception>
    protected Concept Save(ConceptStatus status)
    {
        static string[] Lines(string text) => CleanText.Of(text).Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

        // A hidden or absorbed label stays what it is.
        Label Other(string tag, string text) => Concept.Labels.FirstOrDefault(label => (label.Tag, label.Text) == (tag, text) && label.Kind != LabelKind.Preferred)
            ?? new Label(tag, text, LabelKind.Alternative);
        var lines = LanguageLines.Where(line => (line.Preferred + line.Others + line.Notes).Trim() != "").Select(line => line with { Tag = TagOf(line.Tag.Trim()) }).ToList();
        return editor.Save(
            Concept with
            {
                Status = status,
                Category = Categories.Find(CategoryName) ?? Concept.Category,
                Labels = [.. lines.SelectMany(line => Lines(line.Preferred).Select(text => new Label(line.Tag, text)).Concat(Lines(line.Others).Select(text => Other(line.Tag, text))))],
                Notes = [.. lines.SelectMany(line => Lines(line.Notes), (line, text) => new Note(line.Tag, text))],
                Links =
                [
                    .. LinkLines.Where(line => line.Target.Trim() != "").Select(line => new Link(line.Relation, Resolve(line.Target).Id)),
                    .. Concept.Links.Where(link => PageRequest.Thesaurus.Find(link.Target) is null),
                ],
            },
            Stamp);
    }

    private string TagOf(string typed) => typed == "" || Concept.Labels.Any(label => label.Tag == typed) ? typed
        : LanguageTags.Normalise(typed) ?? throw new RequestException(LocalizableText.Of("'{0}' is no language. Expected a code such as de or fre.", CleanText.Excerpt(typed)));

    private LanguageLine LineOf(string tag)
    {
        var isPreferred = Concept.Labels.Where(label => label.Tag == tag).ToLookup(label => label.Kind == LabelKind.Preferred, label => label.Text);
        return new LanguageLine(
            tag, isPreferred[true].FirstOrDefault(""), string.Join('\n', isPreferred[false]), string.Join('\n', Concept.Notes.Where(note => note.Tag == tag).Select(note => note.Text)));
    }
}
