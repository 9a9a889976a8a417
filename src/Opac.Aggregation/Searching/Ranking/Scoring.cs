using System.Collections.Frozen;
using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>All that one archive needs to score its hits.</summary>
/// <param name="Statistics">
/// Those of all the searched catalogues together. They are null for a catalogue that is searched alone, which counts
/// its own as it searches.
/// </param>
internal sealed record Scoring(QueryRanking Ranking, WordStatistics? Statistics)
{
    /// <summary>The forms that nearly every record of this archive has. An index finds its own.</summary>
    public IReadOnlySet<UbiquitousWord> UbiquitousWords { get; init; } = FrozenSet<UbiquitousWord>.Empty;

    /// <summary>Scores by a query as it stands, and by nothing that other archives know.</summary>
    public static Scoring For(Query query, string language) => new(QueryRanking.For(query, language), Statistics: null);

    public RecordScorer CreateRecordScorer() =>
        new(new ScoringModel(Ranking, Statistics ?? WordStatistics.None), UbiquitousWords.Contains);
}
