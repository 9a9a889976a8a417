using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Storage;
using Opac.Aggregation.Thesaurus.Words;

namespace Opac.Aggregation.Thesaurus.Lookup;

/// <summary>The thesaurus as one caller may see it: a candidate that was collected from restricted archives does not exist for others.</summary>
/// <param name="maySearch">Takes an archive's id.</param>
internal sealed class ThesaurusView(ConceptReader reader, Func<string, bool> maySearch)
{
    private const int MostMerges = 20, MostPassedOver = 2000;

    public ConceptReader Reader => reader;

    public bool IsEmpty => reader.Languages.Count == 0;

    /// <summary>Proposals first, and then the commonest.</summary>
    public IEnumerable<Concept> Candidates => reader.Candidates.Where(IsVisible);

    /// <summary>The concept that now stands for that id; null for none.</summary>
    public Concept? Find(string id)
    {
        var concept = reader.Find(id);
        for (var step = 0; concept?.MergedInto is { } next && step < MostMerges; step++)
        {
            concept = reader.Find(next);
        }

        return concept is { IsInUse: true } && IsVisible(concept) ? concept : null;
    }

    /// <exception cref="NotFoundException">There is no such concept.</exception>
    public Concept Named(string id) => Find(id) ?? throw Unknown(id);

    public static NotFoundException Unknown(string text) => new(LocalizableText.Of("The thesaurus has no concept '{0}'.", CleanText.Excerpt(text, 100)));

    public long FrequencyOf(Concept candidate) => candidate.Uses?.Where(use => maySearch(use.Key)).Sum(use => use.Value) ?? 0;

    /// <summary>The concepts that have these words, in any form, as a label.</summary>
    /// <param name="language">The language that was typed; null for any.</param>
    /// <param name="likely">The language that wins where the words are a label in several.</param>
    public List<LabelMatch> Recognise(IReadOnlyList<string> words, string? language, string? likely = null)
    {
        var matches = (
            from concept in reader.Resembling(words).Select(Find).OfType<Concept>()
            from label in concept.Labels
            where language is null || label.IsIn(language)
            let own = new LabelWords(label.Text)
            where own.IsFormOf(words, label.Language)
            // A short word is a form of some label in one language or another, as "gift" is of the Swedish "gifta".
            where language is not null || words.Sum(word => word.Length) > 4 || own.Is(words) || label.IsIn(likely ?? Languages.English)
            select new LabelMatch(concept, label, own.Is(words))).ToList();
        var languages = likely is not null && matches.Exists(match => match.Label.Language == likely) ? [likely]
            : matches.Where(match => match.IsExact).Select(match => match.Label.Language).ToHashSet();
        return matches.FindAll(match => languages.Count == 0 || match.Label.Tag == "" || languages.Contains(match.Label.Language));
    }

    /// <summary>By an id, or else by a label.</summary>
    /// <inheritdoc cref="Recognise"/>
    public List<LabelMatch> LookUp(string text, string? language = null, string? likely = null) =>
        text.Contains(':') && Find(text.Trim()) is { } concept ? [new LabelMatch(concept, concept.NameIn(language ?? likely ?? Languages.English))]
        : WordRules.Split(text) is [_, ..] words ? Recognise(words, language, likely) : [];

    public List<Concept> ParentsOf(Concept concept) => [.. concept.Parents.Select(Find).OfType<Concept>()];

    public IEnumerable<Concept> ChildrenOf(Concept concept) => Linking(concept, RelationType.IsHierarchical).Select(link => link.Concept).DistinctBy(child => child.Id);

    /// <summary>By the links that are not hierarchical, either way.</summary>
    public IEnumerable<(string Relation, Concept Concept, bool IsInverse)> NeighboursOf(Concept concept) =>
        concept.Links.Where(link => !RelationType.IsHierarchical(link.Relation) && Find(link.Target) is not null).Select(link => (link.Relation, Concept: Named(link.Target), false))
            .Concat(Linking(concept, relation => !RelationType.IsHierarchical(relation)).Select(link => (link.Relation, link.Concept, link.Relation != RelationType.Related)))
            .DistinctBy(link => (link.Relation, link.Concept.Id, link.Item3));

    /// <summary>All below them, the nearest first.</summary>
    public IEnumerable<Concept> DescendantsOf(IEnumerable<Concept> concepts)
    {
        var waiting = new Queue<Concept>(concepts);
        var seen = waiting.Select(concept => concept.Id).ToHashSet();
        while (waiting.TryDequeue(out var parent))
        {
            foreach (var child in ChildrenOf(parent).Where(child => seen.Add(child.Id)))
            {
                waiting.Enqueue(child);
                yield return child;
            }
        }
    }

    /// <summary>The labels on offer in one language, in alphabetical order.</summary>
    /// <param name="after">Among labels that equal <paramref name="from"/>, the concept after which the list starts.</param>
    public IEnumerable<LabelMatch> Alphabetical(string language, string from, string after = "", string beginning = "")
    {
        var (key, passedOver) = (WordRules.Plain(from), 0);
        while (passedOver < MostPassedOver && reader.Names(language, key, after, 30) is [_, ..] names)
        {
            foreach (var name in names)
            {
                if (!name.Key.StartsWith(beginning, StringComparison.Ordinal))
                {
                    yield break;
                }

                var concept = Find(name.Concept) is { Status: not ConceptStatus.Retired } found ? found : null;
                var label = concept?.Labels.FirstOrDefault(one => one.Kind != LabelKind.Hidden && one.Language == language && WordRules.Plain(one.Text) == name.Key);
                // A suggestion must be quick, and a list must be whole.
                passedOver += label is null && beginning != "" ? 1 : 0;
                if (label is not null)
                {
                    yield return new LabelMatch(concept!, label);
                }
            }

            (key, after) = names[^1];
        }
    }

    /// <summary>Concepts with a label that starts so; first those in that language, and the shortest.</summary>
    public List<LabelMatch> Starting(string typed, string language, int count) => WordRules.Plain(typed) is { Length: > 0 } key
        ? [.. reader.Languages.SelectMany(one => Alphabetical(one, typed, beginning: key).Take(count * 2))
            .OrderBy(match => (match.Label.Language != language, match.Label.Text.Length)).DistinctBy(match => match.Concept.Id).Take(count)]
        : [];

    /// <summary>The query for a concept: by its name where that means nothing else, and otherwise by its id.</summary>
    public Query.About QueryFor(Concept concept, string language)
    {
        var byName = new Query.About(null, string.Join(' ', WordRules.Split(concept.NameIn(language).Text)));
        var meansNothingElse = LookUp(byName.Text) is [_, ..] found && found.Concat(LookUp(byName.Text, likely: language)).All(match => match.Concept.Id == concept.Id);
        return meansNothingElse ? byName : new Query.About(null, concept.Id);
    }

    private bool IsVisible(Concept concept) => concept is not { Status: ConceptStatus.Candidate, Uses: { } uses } || uses.Keys.Any(maySearch);

    private IEnumerable<(string Relation, Concept Concept)> Linking(Concept concept, Func<string, bool> suits) =>
        from link in reader.LinksTo(concept.Id)
        where suits(link.Relation)
        let source = Find(link.Source)
        where source is not null
        select (link.Relation, source);
}
