using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching.Targets;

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

    /// <summary>With what the archive was asked. An answer to a query that was cut short is partial.</summary>
    public TargetOutcome WithExpansion(Expansion expansion) => expansion.IsCut && Total is not null
        ? this with { Expansion = expansion, Status = TargetStatus.Partial, IsExact = false, Message = $"{Message} {Expansion.CutShort}".Trim() }
        : this with { Expansion = expansion };
}
