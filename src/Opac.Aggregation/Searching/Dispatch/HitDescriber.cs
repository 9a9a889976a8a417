using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>Says of one archive's hits which words they lack and why they rank as they do. Not thread-safe.</summary>
/// <param name="explainsScores">Whether scores are to be explained.</param>
internal sealed class HitDescriber(ArchiveQuery query, bool explainsScores)
{
    private Matcher Matcher => field ??= new Matcher(query.Archive.Definition.Language);

    private RecordScorer Scorer => field ??= query.Scoring!.CreateRecordScorer();

    public FoundRecord Describe(Hit hit, Record record) =>
        new(query.Archive.Definition, record)
        {
            Score = hit.Score,
            Looseness = hit.Looseness,
            MissingWords = hit.Looseness == Looseness.SomeWords ? FindMissingWords(record) : [],
            Explanation = explainsScores ? new ScoreExplanation(Scorer.Explain(record)) : null,
        };

    // Stop words are named only where they are all that is missing.
    private List<string> FindMissingWords(Record record)
    {
        var missing = query.OptionalWords.Where(word => !Matcher.Matches(word.Query, record)).ToList();
        var telling = missing.FindAll(word => word.Commonness != Commonness.StopWord);
        return [.. (telling.Count > 0 ? telling : missing).Select(word => word.Text).Distinct()];
    }
}
