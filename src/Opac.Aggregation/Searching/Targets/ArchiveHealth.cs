using NodaTime;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>How an archive has done since it was opened. Thread-safe.</summary>
internal sealed class ArchiveHealth
{
    private readonly Lock gate = new();

    /// <summary>Of its latest search; null before the first.</summary>
    public TargetStatus? Status { get; private set; }

    /// <summary>A moving average over its answers.</summary>
    public TimeSpan? Latency { get; private set; }

    /// <summary>From the latest search for every record.</summary>
    public long? Records { get; private set; }

    public Failure? LastFailure { get; private set; }

    public void Note(TargetOutcome outcome, bool isForAllRecords, TimeSpan time, Instant now)
    {
        lock (gate)
        {
            // A query that cannot be put to it says nothing of its health.
            Status = outcome.Status == TargetStatus.Skipped ? Status : outcome.Status;
            Latency = outcome.Total is null ? Latency : ((Latency ?? time) * 0.7) + (time * 0.3);
            Records = isForAllRecords && outcome.IsExact ? outcome.Total : Records;
            LastFailure = outcome.Status == TargetStatus.Failed ? new Failure(now, outcome.Message ?? "", outcome.Cause) : LastFailure;
        }
    }

    public sealed record Failure(Instant At, string Message, string? Cause);
}
