using NodaTime;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Remote;

/// <summary>One server of an archive, with its speed and its circuit breaker. Thread-safe.</summary>
internal sealed class Mirror(ISearchTarget target, IClock clock)
{
    public const int FailuresToRest = 5;

    private readonly Lock gate = new();
    private int failures;
    private Instant nextTrial;

    /// <summary>How long a failing server is left alone before one search tries it again.</summary>
    public static Duration Rest { get; } = Duration.FromSeconds(10);

    public ISearchTarget Target => target;

    /// <summary>A moving average. Zero until it is tried, so that every mirror gets its turn.</summary>
    public TimeSpan Latency { get; private set; }

    public string? LastFailure { get; private set; }

    /// <summary>Whether it failed lately, so that other mirrors come first.</summary>
    public bool IsSuspect => failures > 0 && clock.GetCurrentInstant() < nextTrial;

    /// <summary>Whether its circuit breaker is open.</summary>
    public bool IsCircuitOpen => failures >= FailuresToRest;

    /// <summary>False while it rests. After the rest, true for one caller.</summary>
    public bool TryEnter()
    {
        lock (gate)
        {
            if (IsCircuitOpen && IsSuspect)
            {
                return false;
            }

            nextTrial = clock.GetCurrentInstant() + Rest;
            return true;
        }
    }

    public void Answered(TimeSpan time)
    {
        lock (gate)
        {
            (failures, Latency) = (0, Latency == TimeSpan.Zero ? time : (Latency * 0.7) + (time * 0.3));
        }
    }

    /// <summary>Another mirror answered first, so this one takes at least that long.</summary>
    public void Overtaken(TimeSpan time)
    {
        lock (gate)
        {
            Latency = time > Latency ? time : Latency;
        }
    }

    public void Reset()
    {
        lock (gate)
        {
            failures = 0;
        }
    }

    public void Failed(string reason)
    {
        lock (gate)
        {
            (failures, LastFailure, nextTrial) = (failures + 1, reason, clock.GetCurrentInstant() + Rest);
        }
    }
}
