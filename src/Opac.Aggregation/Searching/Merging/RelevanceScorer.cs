using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Merging;

/// <summary>
/// Scores fetched records, because the scores that archives give cannot be compared. The scale is that of catalogues:
/// BM25 as a share of the best possible score. Only the rarity of words is unknown here, so all words count alike.
/// </summary>
internal static class RelevanceScorer
{
    // BM25 calls these two parameters k1 and b.
    private const float Saturation = 1.2f;
    private const float LengthWeight = 0.75f;

    // A record matches a clause without words either fully or not at all, so such a match has a fixed score.
    private const float DateOrHeadingScore = 0.5f;
    private const float OtherMatchScore = 1;

    /// <summary>Scores each record from 0 to 1. A record's length is judged against the others in the list.</summary>
    public static float[] ScoreRecords(Query query, IReadOnlyList<Record> records, string language)
    {
        var matcher = new Matcher(language);
        var clauses = ScoredClauses(query).ToList();
        var lengths = records.Select(LengthOf).ToList();
        var averageLength = lengths.DefaultIfEmpty().Average();

        var scores = new float[records.Count];
        for (var index = 0; index < scores.Length; index++)
        {
            scores[index] = ScoreRecord(clauses, records[index], lengths[index] / averageLength, matcher);
        }

        return scores;
    }

    /// <summary>Lists the leaves that speak for a hit. A group of synonyms stays whole, and counts as one.</summary>
    private static IEnumerable<Query> ScoredClauses(Query query) =>
        query switch
        {
            Query.And and => and.Parts.SelectMany(ScoredClauses),
            Query.Or { AreSynonyms: false } or => or.Parts.SelectMany(ScoredClauses),
            Query.AndNot not => ScoredClauses(not.Wanted),
            _ => [query],
        };

    /// <summary>Counts a record's characters, plus one so that the average length is never zero.</summary>
    private static float LengthOf(Record record) => 1f + record.Fields.Sum(field => field.Text.Length);

    private static float ScoreRecord(List<Query> clauses, Record record, float relativeLength, Matcher matcher) =>
        clauses.Count == 0 ? 0 : AverageScore(clauses, record, relativeLength, matcher);

    private static float AverageScore(
        IEnumerable<Query> clauses,
        Record record,
        float relativeLength,
        Matcher matcher
    ) => clauses.Average(clause => ScoreClause(clause, record, relativeLength, matcher));

    private static float ScoreClause(Query clause, Record record, float relativeLength, Matcher matcher) =>
        clause switch
        {
            Query.Or synonyms => ScoreBestSynonym(synonyms, record, relativeLength, matcher),
            Query.Textual words => ScoreWords(words, record, relativeLength, matcher),
            _ when !matcher.Matches(clause, record) => 0,
            Query.Like like => (float)like.CosineWith(record),
            Query.Dated or Query.Whole => DateOrHeadingScore,
            _ => OtherMatchScore,
        };

    private static float ScoreBestSynonym(Query.Or synonyms, Record record, float relativeLength, Matcher matcher) =>
        synonyms.Parts.Max(synonym => AverageScore(ScoredClauses(synonym), record, relativeLength, matcher));

    private static float ScoreWords(Query.Textual words, Record record, float relativeLength, Matcher matcher)
    {
        var frequency = 0;
        foreach (var field in record.FieldsIn(words.Element))
        {
            // The title counts for more, unless the query names the element to search.
            var weight = words.Element is null && Element.Title.Covers(field.Element) ? Record.TitleWeight : 1;
            frequency += matcher.CountOccurrences(words, field.Text) * weight;
        }

        var lengthNorm = 1 - LengthWeight + (LengthWeight * relativeLength);
        return frequency / (frequency + (Saturation * lengthNorm));
    }
}
