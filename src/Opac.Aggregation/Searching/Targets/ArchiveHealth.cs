using NodaTime;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>How an archive has fared in searches since it was opened. Thread-safe.</summary>
internal sealed class ArchiveHealth
{
    private readonly Lock sync = new();

    /// <summary>The status of the archive's latest search, or null before the first.</summary>
    public TargetStatus? Status { get; private set; }

    /// <summary>A moving average of the time that the archive takes to answer.</summary>
    public TimeSpan? Latency { get; private set; }

    /// <summary>How many records the archive had in the latest search for all of them.</summary>
    public long? RecordCount { get; private set; }

    public ArchiveFailure? LastFailure { get; private set; }

    /// <summary>Takes the outcome of one more search into account.</summary>
    public void Update(TargetOutcome outcome, bool isForAllRecords, TimeSpan elapsed, Instant now)
    {
        lock (sync)
        {
            // A query that cannot be put to an archive says nothing about its health, and nor does a form of a word.
            if (outcome.Status != TargetStatus.Skipped)
            {
                Status = outcome.LacksOnlyForms ? TargetStatus.Ok : outcome.Status;
            }

            if (outcome.Total is not null)
            {
                Latency = MovingAverage.Next(Latency ?? elapsed, elapsed);
            }

            if (isForAllRecords && outcome.IsTotalExact)
            {
                RecordCount = outcome.Total;
            }

            if (outcome.Status == TargetStatus.Failed)
            {
                LastFailure = new ArchiveFailure(now, outcome.Message ?? "", outcome.Cause);
            }
        }
    }
}
