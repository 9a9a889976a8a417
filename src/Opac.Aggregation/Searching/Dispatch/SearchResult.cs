using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Searching.Faceting;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>One page of the merged list of hits, with the outcome of each archive.</summary>
internal sealed record SearchResult(
    IReadOnlyList<TargetOutcome> Outcomes,
    IReadOnlyList<FoundRecord> Records,
    int Offset,
    int Limit
)
{
    /// <summary>The number of hits in the archives that answered, or null if none did.</summary>
    public long? Total =>
        Outcomes.Any(outcome => outcome.Total is not null) ? Outcomes.Sum(outcome => outcome.Total) : null;

    /// <summary>How the query was read or loosened.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>How far the search went beyond the records that have all the words.</summary>
    public Looseness Looseness { get; init; }

    /// <summary>The facets, or null if the request asked for none.</summary>
    public Facets? Facets { get; init; }

    /// <summary>Whether some archive has yet to answer.</summary>
    public bool IsPending => Outcomes.Any(outcome => outcome.Status == TargetStatus.Pending);

    /// <summary>Whether every archive has answered in full.</summary>
    public bool IsComplete => Outcomes.All(outcome => outcome.Status == TargetStatus.Ok);
}
