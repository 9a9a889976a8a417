using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>The whole words of a query in the order in which they were typed, for one archive. Immutable.</summary>
internal sealed class TypedWords
{
    // Comparing positions costs too much for a pasted page of text.
    private const int MaxPairs = 24;

    // Words that were typed as alternatives to each other are in different groups.
    private readonly Dictionary<Query, int> groupByLeaf = [];

    private TypedWords(Query query, List<TypedWord> words, bool mayBeTitle, string language)
    {
        AssignGroups(query, group: 0);
        All = words;
        Language = language;
        Title = mayBeTitle && words.Count > 0 ? new TitleQuery(words, language) : null;
    }

    public IReadOnlyList<TypedWord> All { get; }

    public string Language { get; }

    /// <summary>
    /// The titles that equal the query, or null if it asks for something other than some words together.
    /// </summary>
    public TitleQuery? Title { get; }

    /// <param name="query">The query as it was typed, or with synonyms added.</param>
    /// <param name="match">Unless it is exact, unquoted words also count in their inflections.</param>
    public static TypedWords Of(
        Query query,
        string language,
        MatchMode match = MatchMode.Exact,
        IReadOnlyList<Correction>? corrections = null
    )
    {
        var words = new List<TypedWord>();
        var mayBeTitle = !HasAlternatives(query);
        foreach (var phrase in query.TypedLeaves().OfType<Query.Phrase>())
        {
            if (phrase.Words.Any(word => word.Kind is WordKind.Prefix or WordKind.Pattern))
            {
                mayBeTitle = false;
                continue;
            }

            var isWidened = match != MatchMode.Exact && phrase.UnquotedText is not null;
            words.AddRange(phrase.Words.Select(word => Describe(word, phrase, isWidened)));
        }

        return new TypedWords(query, words, mayBeTitle, language);

        TypedWord Describe(SearchWord word, Query.Phrase phrase, bool isWidened)
        {
            var typedForms = WordRules.GetForms(word.Text);
            var isInflected = isWidened || word.Kind == WordKind.Stem;
            var inflections = isInflected ? typedForms.SelectMany(form => Inflections.Of(form, language)) : [];
            var correction = corrections?.FirstOrDefault(correction => isWidened && correction.Typed == word.Text);
            var corrected = correction?.Spellings.SelectMany(spelling => WordRules.GetForms(spelling)) ?? [];
            string[] forms = [.. typedForms.Union(inflections).Union(corrected)];
            return new TypedWord(QueryRanking.TermOf(phrase), phrase, typedForms, forms);
        }
    }

    /// <summary>
    /// Lists each word with the next one, leaving out stop words unless there are hardly any others. The words of one
    /// phrase are no pair, since every hit has them together, and nor are those on the two sides of an OR.
    /// </summary>
    public IEnumerable<WordPair> ListPairs()
    {
        var positions = Enumerable.Range(0, All.Count).Where(position => !IsStopWord(All[position])).ToList();
        if (positions.Count < 2)
        {
            positions = [.. Enumerable.Range(0, All.Count)];
        }

        var pairs = positions.Zip(positions.Skip(1), (first, second) =>
            new WordPair(All[first], All[second], second - first)
        );
        return pairs.Where(BelongTogether).Take(MaxPairs);
    }

    private static bool HasAlternatives(Query query) =>
        query switch
        {
            Query.Or { AreSynonyms: true } synonyms => HasAlternatives(synonyms.Parts[0]),
            Query.Or => true,
            Query.And and => and.Parts.Any(HasAlternatives),
            Query.AndNot andNot => HasAlternatives(andNot.Wanted),
            _ => false,
        };

    private void AssignGroups(Query query, int group)
    {
        switch (query)
        {
            case Query.Or { AreSynonyms: false } or:
                foreach (var part in or.Parts)
                {
                    AssignGroups(part, group: groupByLeaf.Count + 1);
                }

                break;
            case Query.And and:
                foreach (var part in and.Parts)
                {
                    AssignGroups(part, group);
                }

                break;
            default:
                foreach (var leaf in query.TypedLeaves())
                {
                    groupByLeaf[leaf] = group;
                }

                break;
        }
    }

    private bool BelongTogether(WordPair pair)
    {
        var first = pair.First;
        var second = pair.Second;
        return first.Term != second.Term
            && first.Leaf.Element == second.Leaf.Element
            && groupByLeaf[first.Leaf] == groupByLeaf[second.Leaf];
    }

    private bool IsStopWord(TypedWord word) => StopWords.Contains(word.TypedForms[0], Language);
}
