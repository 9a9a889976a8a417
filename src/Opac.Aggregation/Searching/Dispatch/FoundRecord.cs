using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>A record, with the archive that it was found in.</summary>
internal sealed record FoundRecord(TargetDefinition Target, Record Record)
{
    /// <summary>The record's duplicates: the same programme in other archives.</summary>
    public IReadOnlyList<FoundRecord> Duplicates { get; init; } = [];

    /// <summary>What it was sorted by, if the search was in the order of relevance.</summary>
    public float Score { get; init; }

    /// <summary>Which stage of the search found it.</summary>
    public Looseness Looseness { get; init; }

    /// <summary>The typed words that it lacks, which only a loosened search allows.</summary>
    public IReadOnlyList<string> MissingWords { get; init; } = [];

    /// <summary>Why it stands where it does, if the request asked for that and is in the order of relevance.</summary>
    public ScoreExplanation? Explanation { get; init; }
}
