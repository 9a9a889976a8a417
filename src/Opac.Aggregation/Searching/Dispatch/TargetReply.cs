using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>What a call to an archive's target returned, or why it failed.</summary>
/// <param name="Failure">The message that researchers see, or null if the call did not fail.</param>
/// <param name="FailureKind">The kind of failure. It means nothing if the call did not fail.</param>
/// <param name="Cause">What lies behind the failure. Only administrators may see it.</param>
internal readonly record struct TargetReply<T>(
    T? Value,
    string? Failure = null,
    FailureKind FailureKind = FailureKind.Outage,
    string? Cause = null
)
{
    /// <summary>Stands in for a reply that has not come yet. It has neither a value nor a failure.</summary>
    public static TargetReply<T> Pending => default;

    /// <inheritdoc cref="TargetException.Reason"/>
    public PartialReason? Reason { get; init; }

    public bool HasFailed => Failure is not null;

    /// <summary>Makes the outcome of a failed call. An archive that could not be asked counts as skipped.</summary>
    public TargetOutcome ToFailureOutcome(Archive archive)
    {
        var status = FailureKind == FailureKind.Unanswerable ? TargetStatus.Skipped : TargetStatus.Failed;
        return new TargetOutcome(archive.Definition, status, Total: null, Failure)
        {
            FailureKind = FailureKind,
            Cause = Cause,
            Reasons = Reason is null ? [] : [Reason],
        };
    }
}
