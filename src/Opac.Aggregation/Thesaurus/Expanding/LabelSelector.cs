using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>
/// Selects the labels that one term may be expanded with, from the closest to the most distant. The thesaurus is read
/// only as far as the labels are enumerated. Not thread-safe.
/// </summary>
/// <param name="language">The language of the archive that is searched.</param>
internal sealed class LabelSelector(ThesaurusView thesaurus, RecognisedTerm term, string language)
{
    private const int MaxNarrowerConcepts = 5000;

    private readonly List<Concept> concepts =
    [
        .. term.Matches.Select(match => match.Concept).DistinctBy(concept => concept.Id),
    ];
    private readonly HashSet<string> typedLanguages = [.. term.Matches.Select(match => match.Label.Language)];

    /// <summary>Whether the enumeration has reached the limit on narrower concepts.</summary>
    public bool IsTruncated { get; private set; }

    /// <summary>Selects the labels for typed words, by the kinds of expansion that are switched on.</summary>
    public IEnumerable<SelectedLabel> SelectByKinds(IEnumerable<ExpansionKind> kinds) =>
        kinds.Order().SelectMany(SelectByKind);

    /// <summary>
    /// Selects the labels for <c>about(…)</c>: all those of the concept, and then those of the narrower concepts. Each
    /// time, the archive's language comes first.
    /// </summary>
    public IEnumerable<SelectedLabel> SelectForAbout()
    {
        var ofConcepts = SelectFrom(concepts, ExpansionKind.Translate, AllLabelsOf);
        var narrowerInLanguage = SelectFrom(Descendants(), ExpansionKind.Narrower, ArchiveLanguageLabelsOf);
        var narrowerInOtherLanguages = SelectFrom(Descendants(), ExpansionKind.Narrower, ForeignLabelsOf);
        return ofConcepts.Concat(narrowerInLanguage).Concat(narrowerInOtherLanguages);
    }

    private IEnumerable<SelectedLabel> SelectByKind(ExpansionKind kind) =>
        kind switch
        {
            ExpansionKind.Translate => SelectFrom(concepts, kind, TranslationsOf),
            ExpansionKind.Synonyms => SelectFrom(concepts, kind, SynonymsOf),
            ExpansionKind.Narrower => SelectFrom(Descendants(), kind, LinkedConceptLabelsOf),
            ExpansionKind.Broader => SelectFrom(concepts.SelectMany(thesaurus.ParentsOf), kind, LinkedConceptLabelsOf),
            _ => SelectFrom(Neighbours(), kind, LinkedConceptLabelsOf),
        };

    private IEnumerable<SelectedLabel> SelectFrom(
        IEnumerable<Concept> sources,
        ExpansionKind kind,
        Func<Concept, IEnumerable<Label>> labelsOf
    )
    {
        foreach (var concept in sources)
        {
            foreach (var label in labelsOf(concept))
            {
                // A translation into the language that was typed is a synonym.
                var isSynonym = kind == ExpansionKind.Translate && IsInTypedLanguage(label);
                yield return new SelectedLabel(concept, label, isSynonym ? ExpansionKind.Synonyms : kind);
            }
        }
    }

    private IEnumerable<Concept> Descendants()
    {
        foreach (var (index, descendant) in thesaurus.DescendantsOf(concepts).Index())
        {
            if (index == MaxNarrowerConcepts)
            {
                IsTruncated = true;
                yield break;
            }

            yield return descendant;
        }
    }

    private IEnumerable<Concept> Neighbours() =>
        concepts.SelectMany(thesaurus.NeighboursOf).Select(neighbour => neighbour.Concept);

    private IEnumerable<Label> TranslationsOf(Concept concept)
    {
        var labels = ArchiveLanguageLabelsOf(concept);
        if (!typedLanguages.Contains(language))
        {
            return labels;
        }

        // In the language that was typed, the other labels are synonyms, and the typed one needs no other forms.
        return labels.Where(label => label.Kind is LabelKind.Preferred or LabelKind.Absorbed && !WasTyped(label));
    }

    private IEnumerable<Label> SynonymsOf(Concept concept) =>
        concept.Labels.Where(label => (label.Tag == "" || IsInTypedLanguage(label)) && !WasTyped(label));

    // Many names are the same in every language, so the typed language stands in for a missing one.
    private List<Label> LinkedConceptLabelsOf(Concept concept)
    {
        var labels = ArchiveLanguageLabelsOf(concept).ToList();
        return labels.Count > 0 ? labels : [.. concept.Labels.Where(IsInTypedLanguage)];
    }

    private IEnumerable<Label> AllLabelsOf(Concept concept) => concept.Labels.OrderBy(label => !label.IsIn(language));

    private IEnumerable<Label> ArchiveLanguageLabelsOf(Concept concept) =>
        concept.Labels.Where(label => label.IsIn(language));

    private IEnumerable<Label> ForeignLabelsOf(Concept concept) => concept.Labels.Where(label => !label.IsIn(language));

    private bool IsInTypedLanguage(Label label) => typedLanguages.Contains(label.Language);

    private bool WasTyped(Label label) => term.Matches.Exists(match => match.IsExact && match.Label == label);
}
