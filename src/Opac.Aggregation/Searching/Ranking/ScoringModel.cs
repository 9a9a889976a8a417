using Opac.Aggregation.Queries;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>
/// Says how much each part of a query is worth. A record's score is the sum of what it earns of the parts' weights,
/// where synonyms count as their best one. Immutable.
/// </summary>
internal sealed class ScoringModel
{
    /// <summary>
    /// The share of its weight that a leaf without words earns, since it is matched fully or not at all.
    /// </summary>
    public const float ShareWithoutWords = 0.5f;

    // Two words as typed can together earn this share of the commoner one's weight.
    private const float PairShare = 0.5f;

    // These stand in for the rarity of a term that no catalogue has counted.
    private const float UnknownRarity = 1;
    private const float UnknownRarityOfStopWord = 0.1f;

    private readonly Dictionary<Query, float> weightByLeaf = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, float> rarityByTerm = [];

    public ScoringModel(QueryRanking ranking, WordStatistics statistics)
    {
        Ranking = ranking;
        Statistics = statistics;
        foreach (var leaf in ranking.Leaves.Concat(ranking.Extras))
        {
            weightByLeaf[leaf.Leaf] = leaf.Share * leaf.Terms.Sum(RarityOf);
        }

        Pairs = [.. ranking.Words.ListPairs().Select(Weigh)];
    }

    public QueryRanking Ranking { get; }

    public WordStatistics Statistics { get; }

    public IReadOnlyList<WeightedPair> Pairs { get; }

    /// <summary>Returns what a leaf can earn, which is nothing for one that is not ranked.</summary>
    public float WeightOf(Query leaf) => weightByLeaf.GetValueOrDefault(leaf);

    private WeightedPair Weigh(WordPair pair) =>
        new(pair, PairShare * Math.Min(RarityOf(pair.First), RarityOf(pair.Second)));

    // A word that the query has left out, as a loosened one does its stop words, has not been counted.
    private float RarityOf(TypedWord word) => rarityByTerm.GetValueOrDefault(word.Term) / word.Leaf.Words.Count;

    private float RarityOf(string term)
    {
        if (!rarityByTerm.TryGetValue(term, out var rarity))
        {
            rarity = Statistics.RecordsByTerm.TryGetValue(term, out var records)
                ? Bm25.Rarity(records, Statistics.Records)
                : GuessRarity(term);
            rarityByTerm[term] = rarity;
        }

        return rarity;
    }

    private float GuessRarity(string term)
    {
        var words = Ranking.Words.All.Where(word => word.Term == term).ToList();
        var isStopWord = words is [var word] && StopWords.Contains(word.TypedForms[0], Ranking.Words.Language);
        return isStopWord ? UnknownRarityOfStopWord : UnknownRarity;
    }
}
