using Opac.Aggregation.Searching.Faceting;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>One page of the merged list, and what each archive said.</summary>
internal sealed record SearchResult(IReadOnlyList<TargetOutcome> Targets, IReadOnlyList<FoundRecord> Records, int Offset, int Limit)
{
    /// <summary>The hits of the archives that answered; null when none did.</summary>
    public long? Total => Targets.Any(outcome => outcome.Total is not null) ? Targets.Sum(outcome => outcome.Total) : null;

    public Facets? Facets { get; init; }

    public bool IsPending => Targets.Any(outcome => outcome.Status == TargetStatus.Pending);

    public bool IsComplete => Targets.All(outcome => outcome.Status == TargetStatus.Ok);
}
