using Opac.Aggregation.Browsing;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Records;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching;

internal enum TargetStatus
{
    Ok,
    Partial,
    Failed,
    Skipped,

    /// <summary>Only in a result that is still growing.</summary>
    Pending,
}

/// <param name="Total">Null when the archive did not answer: a failure is never 0 hits.</param>
/// <param name="Message">Why the status is not <see cref="TargetStatus.Ok"/>.</param>
internal sealed record TargetOutcome(TargetDefinition Target, TargetStatus Status, long? Total, string? Message = null)
{
    /// <summary>Whether the total is the number of hits, which it can be even when not all of them could be listed.</summary>
    public bool IsExact { get; init; }

    /// <summary>The kind of failure.</summary>
    public FailureKind? FailureKind { get; init; }

    /// <summary>What the archive was asked, after the thesaurus and the collection had their say.</summary>
    public Expansion? Expansion { get; init; }

    /// <summary>What lies behind a failure, for administrators only.</summary>
    public string? Cause { get; init; }

    public IReadOnlyList<string>? Explanation { get; init; }

    /// <summary>For a status that is not ok.</summary>
    public string Sentence => $"The archive '{Target.Id}' {Status switch { TargetStatus.Failed => "failed", TargetStatus.Skipped => "was skipped", _ => "answered in part" }}. {Message}";

    /// <summary>The status as every entrance spells it.</summary>
    public string StatusName => Status.ToString().ToLowerInvariant();
}

internal sealed record FoundRecord(TargetDefinition Target, Record Record)
{
    /// <summary>The same programme in other archives.</summary>
    public IReadOnlyList<FoundRecord> AlsoIn { get; init; } = [];
}

/// <summary>One page of the merged list, and what each archive said.</summary>
internal sealed record SearchResult(IReadOnlyList<TargetOutcome> Targets, IReadOnlyList<FoundRecord> Records, int Offset, int Limit)
{
    /// <summary>The hits of the archives that answered; null when none did.</summary>
    public long? Total => Targets.Any(outcome => outcome.Total is not null) ? Targets.Sum(outcome => outcome.Total) : null;

    public Facets? Facets { get; init; }

    public bool IsPending => Targets.Any(outcome => outcome.Status == TargetStatus.Pending);

    public bool IsComplete => Targets.All(outcome => outcome.Status == TargetStatus.Ok);
}
