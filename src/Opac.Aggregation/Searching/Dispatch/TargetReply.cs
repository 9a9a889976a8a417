using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>What an archive gave, or why it gave nothing.</summary>
internal readonly record struct TargetReply<T>(T? Value, string? Failure = null, FailureKind FailureKind = FailureKind.Outage, string? Cause = null)
{
    public TargetOutcome AsFailureOf(Archive archive) =>
        new(archive.Definition, FailureKind == FailureKind.Unanswerable ? TargetStatus.Skipped : TargetStatus.Failed, null, Failure) { FailureKind = FailureKind, Cause = Cause };
}
