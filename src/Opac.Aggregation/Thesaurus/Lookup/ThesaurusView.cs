using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Aggregation.Thesaurus.Lookup;

/// <summary>
/// The thesaurus as one caller may see it. A candidate that was collected from restricted archives exists only for
/// those who may search them.
/// </summary>
/// <param name="maySearch">Whether the caller may search the archive with that id.</param>
internal sealed class ThesaurusView(ConceptReader reader, Func<string, bool> maySearch)
{
    private const int MaxMergesFollowed = 20;
    private const int MaxSkippedNames = 2000;
    private const int NamesPerRead = 30;
    private const int MaxQuotedLength = 100;

    public ConceptReader Reader => reader;

    public bool IsEmpty => reader.Languages.Count == 0;

    /// <summary>Streams the candidates: first the proposals, and then the collected ones by frequency.</summary>
    public IEnumerable<Concept> StreamCandidates() => reader.StreamCandidates().Where(IsVisible);

    /// <summary>Returns the exception that says that no concept has this id or label.</summary>
    public static NotFoundException UnknownConcept(string text) =>
        new(LocalizableText.Of("The thesaurus has no concept '{0}'.", CleanText.Excerpt(text, MaxQuotedLength)));

    /// <summary>Returns the concept with that id, or the one that it was merged into, or null.</summary>
    public Concept? Find(string id)
    {
        var concept = reader.Find(id);
        for (var step = 0; concept?.MergedInto is { } successorId && step < MaxMergesFollowed; step++)
        {
            concept = reader.Find(successorId);
        }

        return concept is { IsInUse: true } && IsVisible(concept) ? concept : null;
    }

    /// <summary>Returns the concept with that id, or the one that it was merged into.</summary>
    /// <exception cref="NotFoundException">There is no such concept.</exception>
    public Concept Get(string id) => Find(id) ?? throw UnknownConcept(id);

    /// <summary>Counts the records that have a candidate as a subject, in the caller's archives.</summary>
    public long FrequencyOf(Concept candidate) =>
        candidate.Uses?.Where(use => maySearch(use.Key)).Sum(use => use.Value) ?? 0;

    /// <summary>Finds the concepts that have these words, in any form, as a label.</summary>
    /// <param name="language">The language that was typed, or null if it may be any.</param>
    /// <param name="likely">The language that wins where the words are a label in several.</param>
    public List<LabelMatch> Recognise(IReadOnlyList<string> words, string? language, string? likely = null)
    {
        var concepts = reader.FindIdsByLabelKey(words).Select(Find).OfType<Concept>();
        return new LabelMatcher(words, language, likely).FindMatches(concepts);
    }

    /// <summary>Finds the concept that has the text as its id, or else those that have it as a label.</summary>
    /// <inheritdoc cref="Recognise"/>
    public List<LabelMatch> LookUp(string text, string? language = null, string? likely = null)
    {
        var mayBeUri = text.Contains(':');
        if (mayBeUri && Find(text.Trim()) is { } concept)
        {
            return [new LabelMatch(concept, concept.PreferredLabelIn(language ?? likely ?? Languages.English))];
        }

        var words = WordRules.Split(text);
        return words.Count == 0 ? [] : Recognise(words, language, likely);
    }

    public List<Concept> ParentsOf(Concept concept) => [.. concept.ParentIds.Select(Find).OfType<Concept>()];

    public IEnumerable<Concept> ChildrenOf(Concept concept)
    {
        var links = reader.ListLinksTo(concept.Id).Where(link => RelationType.IsHierarchical(link.Relation));
        return links.Select(link => Find(link.Source)).OfType<Concept>().DistinctBy(child => child.Id);
    }

    /// <summary>
    /// Returns the concepts that are joined to this one by links that are not hierarchical, in either direction. A link
    /// that leads here is inverse, unless it is "related", which is symmetric.
    /// </summary>
    public IEnumerable<LinkedConcept> NeighboursOf(Concept concept)
    {
        var outgoing =
            from link in concept.Links
            where !RelationType.IsHierarchical(link.Relation)
            let target = Find(link.Target)
            where target is not null
            select new LinkedConcept(link.Relation, target, IsInverse: false);
        var incoming =
            from link in reader.ListLinksTo(concept.Id)
            where !RelationType.IsHierarchical(link.Relation)
            let source = Find(link.Source)
            where source is not null
            select new LinkedConcept(link.Relation, source, IsInverse: link.Relation != RelationType.Related);
        return outgoing.Concat(incoming).DistinctBy(link => (link.Relation, link.Concept.Id, link.IsInverse));
    }

    /// <summary>Returns all concepts below the given ones, breadth first.</summary>
    public IEnumerable<Concept> DescendantsOf(IEnumerable<Concept> concepts)
    {
        var queue = new Queue<Concept>(concepts);
        var seenIds = queue.Select(concept => concept.Id).ToHashSet();
        while (queue.TryDequeue(out var parent))
        {
            foreach (var child in ChildrenOf(parent))
            {
                if (seenIds.Add(child.Id))
                {
                    queue.Enqueue(child);
                    yield return child;
                }
            }
        }
    }

    /// <summary>
    /// Lists one language's labels in alphabetical order, without hidden labels and retired concepts.
    /// </summary>
    /// <param name="from">The text at which the list starts.</param>
    /// <param name="after">
    /// Among labels that equal <paramref name="from"/>, the id of the concept after which the list starts.
    /// </param>
    /// <param name="beginning">The list ends at the first label whose plain form lacks this prefix.</param>
    public IEnumerable<LabelMatch> ListAlphabetically(
        string language,
        string from,
        string after = "",
        string beginning = ""
    )
    {
        // Suggestions must be quick, so they give up after skipping many names. A list must be whole.
        var mayGiveUp = beginning != "";
        var skippedCount = 0;
        var cursor = new NameEntry(WordRules.JoinPlainForms(from), after);
        while (!mayGiveUp || skippedCount < MaxSkippedNames)
        {
            var names = reader.ListNames(language, cursor, NamesPerRead);
            if (names.Count == 0)
            {
                yield break;
            }

            foreach (var name in names)
            {
                if (!name.Key.StartsWith(beginning, StringComparison.Ordinal))
                {
                    yield break;
                }

                if (FindListedLabel(name, language) is { } match)
                {
                    yield return match;
                }
                else
                {
                    skippedCount++;
                }
            }

            cursor = names[^1];
        }
    }

    /// <summary>
    /// Suggests concepts with a label that starts with the typed text. Labels in the given language come first, and
    /// short ones before long ones.
    /// </summary>
    public List<LabelMatch> Suggest(string typed, string language, int count)
    {
        var prefix = WordRules.JoinPlainForms(typed);
        if (prefix.Length == 0)
        {
            return [];
        }

        var matchesPerLanguage = count * 2;
        var matches = reader.Languages.SelectMany(labelLanguage =>
            ListAlphabetically(labelLanguage, typed, beginning: prefix).Take(matchesPerLanguage)
        );
        var ranked = matches.OrderBy(match => (match.Label.Language != language, match.Label.Text.Length));
        return [.. ranked.DistinctBy(match => match.Concept.Id).Take(count)];
    }

    /// <summary>
    /// Returns the query for a concept: by its preferred label if that means nothing else, and otherwise by its id.
    /// </summary>
    public Query.About BuildAboutQuery(Concept concept, string language)
    {
        var labelText = string.Join(' ', WordRules.SplitIntoRuns(concept.PreferredLabelIn(language).Text));
        return new Query.About(null, MeansOnly(concept, labelText, language) ? labelText : concept.Id);
    }

    private bool MeansOnly(Concept concept, string text, string likelyLanguage)
    {
        var inAnyLanguage = LookUp(text);
        if (inAnyLanguage.Count == 0)
        {
            return false;
        }

        var inLikelyLanguage = LookUp(text, likely: likelyLanguage);
        return inAnyLanguage.Concat(inLikelyLanguage).All(match => match.Concept.Id == concept.Id);
    }

    private LabelMatch? FindListedLabel(NameEntry name, string language)
    {
        var concept = Find(name.Concept);
        if (concept is null || concept.Status == ConceptStatus.Retired)
        {
            return null;
        }

        foreach (var label in concept.Labels)
        {
            if (
                label.Kind != LabelKind.Hidden
                && label.Language == language
                && WordRules.JoinPlainForms(label.Text) == name.Key
            )
            {
                return new LabelMatch(concept, label);
            }
        }

        return null;
    }

    private bool IsVisible(Concept concept)
    {
        if (concept.Status != ConceptStatus.Candidate || concept.Uses is null)
        {
            return true;
        }

        return concept.Uses.Keys.Any(maySearch);
    }
}
