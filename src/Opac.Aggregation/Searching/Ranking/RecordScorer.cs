using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>
/// Scores records that are at hand, as an index scores its own. That ranks the records of live archives, whose own
/// scores cannot be compared, and it explains any hit. Not thread-safe.
/// </summary>
/// <param name="isUbiquitous">Tells whether nearly every record of the archive has a form in an element.</param>
internal sealed class RecordScorer(ScoringModel model, Func<UbiquitousWord, bool> isUbiquitous)
{
    private readonly OccurrenceCounter counter = new(model.Ranking.Words.Language, isUbiquitous);
    private readonly Matcher matcher = new(model.Ranking.Words.Language);

    // Without catalogues, a record's length is judged against those of the others at hand.
    private readonly Dictionary<string, float> averageLengthsAtHand = [];
    private List<ScoredRecord> recordsAtHand = [];

    public float[] Score(IReadOnlyList<Record> records)
    {
        recordsAtHand = [.. records.Select(record => new ScoredRecord(record))];
        averageLengthsAtHand.Clear();
        return [.. recordsAtHand.Select(text => ScoreRecord(text, parts: null))];
    }

    /// <summary>Lists what a record earns its score by, the most first.</summary>
    public List<ScorePart> Explain(Record record)
    {
        recordsAtHand = [new ScoredRecord(record)];
        averageLengthsAtHand.Clear();
        var parts = new List<ScorePart>();
        ScoreRecord(recordsAtHand[0], parts);
        return [.. parts.OrderByDescending(part => part.Score)];
    }

    /// <param name="parts">Receives the reasons, unless it is null.</param>
    private float ScoreRecord(ScoredRecord text, List<ScorePart>? parts)
    {
        var score = ScoreTitle(text.Record, parts) + (ScoreQuery(model.Ranking.Query, text, parts) ?? 0);
        foreach (var extra in model.Ranking.Extras)
        {
            var extraScore = ScoreQuery(extra.Leaf, text, extra.IsFeedback ? null : parts) ?? 0;
            if (extra.IsFeedback && extraScore > 0)
            {
                parts?.Add(new ScorePart(extraScore, $"{extra.Leaf}, as the best hits have"));
            }

            score += extraScore;
        }

        foreach (var pair in model.Pairs)
        {
            score += ScorePair(pair, text, parts);
        }

        return score;
    }

    private float ScoreTitle(Record record, List<ScorePart>? parts)
    {
        if (model.Ranking.Words.Title is not { } titleQuery)
        {
            return 0;
        }

        var language = model.Ranking.Words.Language;
        var titles = record.FieldsIn(Element.Title).SelectMany(title => ClosedTitle.Of(title.Text, language));
        var score = titles.Select(titleQuery.Score).DefaultIfEmpty().Max();
        if (score > 0)
        {
            var isEqual = score == TitleQuery.EqualScore;
            parts?.Add(
                new ScorePart(score, isEqual ? "the title equals the query" : "the title nearly equals the query")
            );
        }

        return score;
    }

    /// <returns>
    /// Null if the record does not show that it matches. A live archive may have found it all the same.
    /// </returns>
    private float? ScoreQuery(Query query, ScoredRecord text, List<ScorePart>? parts) =>
        query switch
        {
            Query.Or { AreSynonyms: true } synonyms => ScoreBest(synonyms.Parts, text, parts),
            Query.Or or => ScoreSum(or.Parts.Where(part => IsWhole(part, text)), text, parts),
            Query.And and => ScoreSum(and.Parts, text, parts),
            Query.AndNot andNot => ScoreQuery(andNot.Wanted, text, parts),
            Query.Like like => ScoreQuery(like.Widened, text, parts),
            Query.Textual textual => ScoreWords(textual, text, parts),
            _ => ScoreWithoutWords(query, text.Record, parts),
        };

    // An alternative earns nothing by a part of what it asks for. A leaf finds that out as it is scored.
    private bool IsWhole(Query alternative, ScoredRecord text) =>
        alternative is not (Query.And or Query.AndNot or Query.Like) || matcher.Matches(alternative, text.Record);

    private float? ScoreSum(IEnumerable<Query> queries, ScoredRecord text, List<ScorePart>? parts) =>
        queries.Sum(query => ScoreQuery(query, text, parts));

    private float? ScoreBest(IReadOnlyList<Query> synonyms, ScoredRecord text, List<ScorePart>? parts)
    {
        Query? best = null;
        var bestScore = 0f;
        foreach (var synonym in synonyms.Where(synonym => IsWhole(synonym, text)))
        {
            if (ScoreQuery(synonym, text, parts: null) is { } score && score > bestScore)
            {
                best = synonym;
                bestScore = score;
            }
        }

        return parts is null || best is null ? bestScore : ScoreQuery(best, text, parts);
    }

    private float? ScoreWithoutWords(Query leaf, Record record, List<ScorePart>? parts)
    {
        var score = model.WeightOf(leaf) * ScoringModel.ShareWithoutWords;
        if (score == 0 || !matcher.Matches(leaf, record))
        {
            return null;
        }

        parts?.Add(new ScorePart(score, leaf.ToString()));
        return score;
    }

    private float? ScoreWords(Query.Textual leaf, ScoredRecord text, List<ScorePart>? parts)
    {
        var frequencies = counter.Count(leaf, text.Record);
        if (frequencies.Count == 0)
        {
            return null;
        }

        var weight = model.WeightOf(leaf);
        var share = leaf.Element is null
            ? Saturate(frequencies, FindHalfwayFrequency(text, searched: null, element: null))
            : frequencies.Max(part => Saturate([part], FindHalfwayFrequency(text, leaf.Element, part.Element)));
        parts?.Add(new ScorePart(weight * share, Describe(leaf, weight, frequencies)));
        return weight * share;
    }

    private float Saturate(List<ElementFrequency> frequencies, float halfwayFrequency)
    {
        var frequency = frequencies.Sum(part => part.Frequency);
        var typedFrequency = frequencies.Sum(part => part.TypedFrequency);
        return Bm25.Saturate(frequency, typedFrequency, model.Ranking.TypedFormShare, halfwayFrequency);
    }

    private float ScorePair(WeightedPair weighted, ScoredRecord text, List<ScorePart>? parts)
    {
        var pair = weighted.Pair;
        var frequency = counter.Count(pair, text.Record);
        if (frequency == 0)
        {
            return 0;
        }

        var score = weighted.Weight * Bm25.Saturate(frequency, FindHalfwayFrequency(text, pair.Element, pair.Element));
        parts?.Add(new ScorePart(score, $"{pair.First.TypedForms[0]} stands near {pair.Second.TypedForms[0]}"));
        return score;
    }

    /// <param name="searched">The element that the query names, or null.</param>
    /// <param name="element">The element that has the words, which may be a qualified form of the searched one.</param>
    private float FindHalfwayFrequency(ScoredRecord text, Element? searched, Element? element)
    {
        var averageLength = model.Statistics.FindAverageLength(searched) ?? FindAverageLengthAtHand(searched);
        return Bm25.HalfwayFrequency(text.LengthOf(element), averageLength);
    }

    private float FindAverageLengthAtHand(Element? element)
    {
        var key = element?.Name ?? "";
        if (!averageLengthsAtHand.TryGetValue(key, out var average))
        {
            average = Math.Max(1, (float)recordsAtHand.Average(text => text.LengthOf(element)));
            averageLengthsAtHand[key] = average;
        }

        return average;
    }

    private static string Describe(Query.Textual leaf, float weight, List<ElementFrequency> frequencies) =>
        FormattableString.Invariant($"{leaf} (worth up to {weight:0.00}): {string.Join(", ", frequencies)}");
}
