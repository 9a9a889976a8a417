using Lucene.Net.Search;
using LuceneQuery = Lucene.Net.Search.Query;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>A Lucene query with the bound of its scores, and the ways to combine such queries.</summary>
/// <param name="BestScore">What no record's score can pass. Scores are divided by it, so that archives compare.</param>
internal readonly record struct TranslatedQuery(LuceneQuery Query, float BestScore)
{
    /// <summary>Finds what every part finds, and adds up their scores.</summary>
    public static TranslatedQuery AllOf(IEnumerable<TranslatedQuery> parts) => Sum(parts, Occur.MUST);

    /// <summary>Finds what any part finds, and adds up their scores.</summary>
    public static TranslatedQuery AnyOf(IEnumerable<TranslatedQuery> parts) => Sum(parts, Occur.SHOULD);

    /// <summary>Finds what any choice finds, with the highest of their scores. With none, it finds nothing.</summary>
    public static TranslatedQuery BestOf(IEnumerable<TranslatedQuery> choices)
    {
        var allChoices = choices.ToList();
        if (allChoices.Count == 0)
        {
            return new TranslatedQuery(new BooleanQuery(), BestScore: 1);
        }

        if (allChoices.Count == 1)
        {
            return allChoices[0];
        }

        var query = new DisjunctionMaxQuery([.. allChoices.Select(choice => choice.Query)], tieBreakerMultiplier: 0);
        return new TranslatedQuery(query, allChoices.Max(choice => choice.BestScore));
    }

    public TranslatedQuery Without(TranslatedQuery unwanted)
    {
        var query = new BooleanQuery(disableCoord: true) { { Query, Occur.MUST }, { unwanted.Query, Occur.MUST_NOT } };
        return this with { Query = query };
    }

    public TranslatedQuery FilteredBy(Filter filter) => this with { Query = new FilteredQuery(Query, filter) };

    /// <summary>Boosts the Lucene query, in place, so that its scores have another bound.</summary>
    public TranslatedQuery ScaleTo(float bestScore)
    {
        Query.Boost *= bestScore / BestScore;
        return this with { BestScore = bestScore };
    }

    private static TranslatedQuery Sum(IEnumerable<TranslatedQuery> parts, Occur occur)
    {
        var query = new BooleanQuery(disableCoord: true);
        var bestScore = 0f;
        foreach (var part in parts)
        {
            query.Add(part.Query, occur);
            bestScore += part.BestScore;
        }

        return new TranslatedQuery(query, bestScore);
    }
}
