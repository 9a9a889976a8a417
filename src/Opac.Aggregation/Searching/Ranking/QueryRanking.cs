using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>
/// Says what counts in ranking the hits of one archive's query. With <see cref="WordStatistics"/> it makes a
/// <see cref="ScoringModel"/>. Immutable.
/// </summary>
internal sealed class QueryRanking
{
    // A single word's typed form earns this share of its weight. The more words there are, the less each form says.
    private const float TypedFormShareOfOneWord = 0.75f;

    // In a loosened search, so much of a word's weight goes to all the words with its stem.
    private const float StemShare = 0.7f;
    private const int MinStemLength = 4;

    private readonly List<RankedLeaf> leaves = [];
    private readonly List<RankedLeaf> extras = [];

    private QueryRanking(Query query, TypedWords words)
    {
        Query = query;
        Words = words;
    }

    /// <summary>The part of what the archive is asked that is ranked. A collection's condition is not.</summary>
    public Query Query { get; }

    public TypedWords Words { get; }

    /// <summary>The leaves of <see cref="Query"/> that speak for a hit.</summary>
    public IReadOnlyList<RankedLeaf> Leaves => leaves;

    /// <summary>Further leaves, which find no record but raise the hits that have them.</summary>
    public IReadOnlyList<RankedLeaf> Extras => extras;

    public float TypedFormShare => TypedFormShareOfOneWord / Math.Max(1, Words.All.Count);

    /// <summary>Ranks by a query as it stands.</summary>
    public static QueryRanking For(Query query, string language) => For(query, TypedWords.Of(query, language));

    /// <param name="words">The typed words, where the query has more than them or has lost their order.</param>
    public static QueryRanking For(Query query, TypedWords words)
    {
        var ranking = new QueryRanking(query, words);
        ranking.AddTyped(query, share: 1);
        return ranking;
    }

    /// <summary>
    /// Ranks by a loosened query. Its hits also gain by the frequent words that it has left out, and by words that
    /// share a stem with the typed ones, such as "constructed" for "construction", and by those of the feedback.
    /// </summary>
    public static QueryRanking ForLoosened(
        Query query,
        TypedWords words,
        IEnumerable<OptionalWord> optionalWords,
        IEnumerable<FeedbackWord> feedback
    )
    {
        var ranking = new QueryRanking(query, words);
        ranking.AddTyped(query, share: 1);

        var stemmer = new Stemmer(words.Language);
        foreach (var word in optionalWords.Where(word => word.Commonness != Commonness.StopWord))
        {
            ranking.AddExtraFor(word, stemmer);
        }

        foreach (var (form, share) in feedback)
        {
            var leaf = new Query.Phrase(element: null, [new SearchWord(form, WordKind.Forms)]);
            ranking.extras.Add(new RankedLeaf(leaf, [TermOf(leaf)], share) { IsFeedback = true });
        }

        return ranking;
    }

    /// <summary>Returns the key of a typed leaf, which is the same before and after it is given its forms.</summary>
    public static string TermOf(Query leaf)
    {
        if (leaf is not Query.Textual textual)
        {
            return leaf.ToString();
        }

        var words = textual.Words.Select(word => word.Kind == WordKind.Prefix ? word.Text + "*" : word.Text);
        return $"{textual.Element}:{string.Join(' ', words)}";
    }

    // A short stem is shared by words that have nothing to do with each other.
    private static IReadOnlyList<SearchWord> WidenToStem(IReadOnlyList<SearchWord> words, Stemmer stemmer)
    {
        if (words is not [{ Kind: WordKind.Forms } word])
        {
            return words;
        }

        var stem = stemmer.Stem(WordRules.GetForms(word.Text)[0]);
        return stem.Length < MinStemLength ? words : [new SearchWord(word.Text, WordKind.Stem)];
    }

    private void AddExtraFor(OptionalWord word, Stemmer stemmer)
    {
        var typed = word.Typed;
        var index = leaves.FindIndex(ranked => ranked.Leaf == typed);
        if (index < 0)
        {
            extras.Add(new RankedLeaf(typed, [TermOf(typed)], Share: 1));
            return;
        }

        // A word with a correction or a translation keeps its whole weight, since those have other stems.
        if (!word.HasAlternatives)
        {
            leaves[index] = leaves[index] with { Share = 1 - StemShare };
            var withStem = new Query.Phrase(typed.Element, WidenToStem(typed.Words, stemmer));
            extras.Add(new RankedLeaf(withStem, [TermOf(typed)], StemShare));
        }
    }

    private void AddTyped(Query query, float share)
    {
        switch (query)
        {
            case Query.Or { AreSynonyms: true } synonyms:
                AddSynonyms(synonyms, share);
                break;
            case Query.Like like:
                AddTyped(like.Widened, share);
                break;
            case Query.Leaf leaf:
                leaves.Add(new RankedLeaf(leaf, [TermOf(leaf)], share));
                break;
            default:
                foreach (var part in WantedPartsOf(query))
                {
                    AddTyped(part, share);
                }

                break;
        }
    }

    private void AddSynonyms(Query.Or synonyms, float share)
    {
        string[] terms = [.. synonyms.TypedLeaves().Select(TermOf)];

        // What was added to a typed term is not its typed form.
        var addedShare = synonyms.Concept is null ? share * synonyms.AddedWeight * (1 - TypedFormShare) : share;
        foreach (var (index, part) in synonyms.Parts.Index())
        {
            if (index == 0 && synonyms.Concept is null)
            {
                AddTyped(part, share);
            }
            else
            {
                AddAlternative(part, terms, addedShare, isFragment: false);
            }
        }
    }

    /// <summary>Adds the leaves of a synonym, which together can earn a share of the terms' weight.</summary>
    private void AddAlternative(Query query, string[] terms, float share, bool isFragment)
    {
        if (query is Query.Leaf leaf)
        {
            leaves.Add(new RankedLeaf(leaf, terms, share) { IsFragment = isFragment });
            return;
        }

        var parts = WantedPartsOf(query);
        var areSummed = query is not Query.Or { AreSynonyms: true };
        foreach (var part in parts)
        {
            AddAlternative(part, terms, areSummed ? share / parts.Count : share, isFragment || query is Query.And);
        }
    }

    private static IReadOnlyList<Query> WantedPartsOf(Query query) =>
        query switch
        {
            Query.And and => and.Parts,
            Query.Or or => or.Parts,
            Query.AndNot andNot => [andNot.Wanted],
            _ => [],
        };
}
