using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Lookup;
using Opac.Aggregation.Thesaurus.Words;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>What one term is searched as in one language: the typed words first, and then ever more distant labels while there is room.</summary>
internal sealed class TermChoices
{
    private const int MostConcepts = 5000, OperatorLength = 4;

    private readonly ThesaurusView thesaurus;
    private readonly ExpansionOptions options;
    private readonly RecognisedTerm term;
    private readonly string language;
    private readonly List<Concept> concepts;
    private readonly HashSet<string> typedLanguages;

    /// <param name="room">In characters of query text.</param>
    public TermChoices(ThesaurusView thesaurus, ExpansionOptions options, RecognisedTerm term, string language, int room)
    {
        (this.thesaurus, this.options, this.term, this.language) = (thesaurus, options, term, language);
        concepts = [.. term.Matches.Select(match => match.Concept).DistinctBy(concept => concept.Id)];
        typedLanguages = [.. term.Matches.Select(match => match.Label.Language)];
        Queries = term.Typed is null ? [] : [term.Typed];

        var (seen, unwanted) = (Queries.Select(KeyOf).ToHashSet(), options.Without.Select(text => WordRules.Plain(text)).ToHashSet());
        foreach (var (concept, label, reason) in term.Typed is null ? AllAbout() : Chosen())
        {
            var addition = new ExpansionTerm(term.Text, label, reason, concept.Id);
            var fresh = unwanted.Contains(addition.Key) ? [] : QueriesFor(concept, label, reason).Where(one => seen.Add(KeyOf(one))).ToList();
            var size = fresh.Sum(one => one.ToString().Length + OperatorLength);
            if (Size + size > room && Queries.Count > 0)
            {
                IsCut = true;
                break;
            }

            Size += size;
            Queries.AddRange(fresh);
            if (fresh.Count > 0)
            {
                Additions.Add(addition);
            }
        }

        // With every label switched off, what is left is the one that was named.
        if (Queries.Count == 0)
        {
            Queries.Add(Phrase(new LabelWords(term.Matches[0].Label.Text).Term));
        }
    }

    public List<Query> Queries { get; }

    public List<ExpansionTerm> Additions { get; } = [];

    public int Size { get; }

    public bool IsCut { get; private set; }

    public bool LacksTranslation => term.Typed is not null && options.Ways.Contains(ExpansionKind.Translate)
        && !concepts.Exists(concept => concept.Status == ConceptStatus.Candidate || concept.Labels.Any(label => label.IsIn(language)));

    // Accents count, as they may to a live archive.
    private static string KeyOf(Query query) => query.ToString().ToLowerInvariant();

    private static bool IsMain(Label label) => label.Kind is LabelKind.Preferred or LabelKind.Absorbed;

    private IEnumerable<(Concept, Label, ExpansionKind)> Chosen() => options.Ways.Order().SelectMany(way => way switch
    {
        // In the language that was typed, the other labels are synonyms, and the typed one needs no other forms.
        ExpansionKind.Translate =>
            Each(concepts, way, concept => concept.Labels.Where(label => label.IsIn(language) && (!typedLanguages.Contains(language) || (IsMain(label) && !IsTyped(label))))),
        ExpansionKind.Synonyms => Each(concepts, way, concept => concept.Labels.Where(label => label.Tag == "" || typedLanguages.Contains(label.Language)).Where(label => !IsTyped(label))),
        ExpansionKind.Narrower => Each(Descendants(), way, LabelsOfOther),
        ExpansionKind.Broader => Each(concepts.SelectMany(thesaurus.ParentsOf), way, LabelsOfOther),
        _ => Each(concepts.SelectMany(thesaurus.NeighboursOf).Select(link => link.Concept), way, LabelsOfOther),
    });

    private IEnumerable<(Concept, Label, ExpansionKind)> AllAbout() =>
        Each(concepts, ExpansionKind.Translate, concept => concept.Labels.OrderBy(label => !label.IsIn(language)))
            .Concat(Each(Descendants(), ExpansionKind.Narrower, concept => concept.Labels.Where(label => label.IsIn(language))))
            .Concat(Each(Descendants(), ExpansionKind.Narrower, concept => concept.Labels.Where(label => !label.IsIn(language))));

    private IEnumerable<(Concept, Label, ExpansionKind)> Each(IEnumerable<Concept> chosen, ExpansionKind way, Func<Concept, IEnumerable<Label>> labels) =>
        chosen.SelectMany(labels, (concept, label) => (concept, label, way == ExpansionKind.Translate && typedLanguages.Contains(label.Language) ? ExpansionKind.Synonyms : way));

    private IEnumerable<Concept> Descendants() => thesaurus.DescendantsOf(concepts).TakeWhile((_, index) =>
    {
        IsCut |= index == MostConcepts;
        return index < MostConcepts;
    });

    private bool IsTyped(Label label) => term.Matches.Exists(match => match.IsExact && match.Label == label);

    // Many names are the same in every language, so the typed language stands in for a missing one.
    private List<Label> LabelsOfOther(Concept concept) => concept.Labels.Where(label => label.IsIn(language)).ToList() is [_, ..] own
        ? own
        : [.. concept.Labels.Where(label => typedLanguages.Contains(label.Language))];

    private IEnumerable<Query> QueriesFor(Concept concept, Label label, ExpansionKind reason)
    {
        var (words, isDistant) = (new LabelWords(label.Text), reason > ExpansionKind.Synonyms);
        // A short foreign word is too often a common one here: Norwegian "by" is a town.
        if (term.Typed is null && !label.IsIn(language) && words.Term is [var only] && only.Length <= (isDistant ? 4 : 3) && only.All(letter => letter < '\u0250'))
        {
            return HeadingKind.Of(term.Element ?? Element.Subject) is null ? [] : [new Query.Whole(term.Element ?? Element.Subject, label.Text)];
        }

        var forms = label.Language == language && concept.Category is Category.Keyword or Category.Event ? Inflection.OtherForms(words.Term, language) : [];
        // Nobody who asks for Europe means every "man", so the Isle needs its qualifier.
        return forms.Prepend(words.Term).Select(form => isDistant && words.Qualifier is [_, ..] qualifier ? Query.AllOf([Phrase(form), Phrase(qualifier)]) : Phrase(form));
    }

    private Query.Phrase Phrase(string[] words) => new(term.Element, [.. words.Select(word => new SearchWord(word))]);
}
