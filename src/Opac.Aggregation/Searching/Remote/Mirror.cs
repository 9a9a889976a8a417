using NodaTime;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Remote;

/// <summary>One server of a live archive, with its latency and its circuit breaker. Thread-safe.</summary>
internal sealed class Mirror(ISearchTarget target, IClock clock)
{
    public const int FailuresToOpenCircuit = CircuitBreaker.FailureThreshold;

    private readonly Lock latencyLock = new();

    /// <summary>The target that searches this one server.</summary>
    public ISearchTarget Target => target;

    public CircuitBreaker CircuitBreaker { get; } = new(clock);

    public bool IsCircuitOpen => CircuitBreaker.IsOpen;

    /// <summary>
    /// A moving average of the time that the server takes to answer. It starts at zero, so that an untried mirror
    /// looks quickest and every mirror gets tried.
    /// </summary>
    public TimeSpan Latency { get; private set; }

    /// <summary>Notes that the server has answered, which also closes its circuit.</summary>
    public void RecordAnswer(TimeSpan elapsed)
    {
        CircuitBreaker.Close();
        lock (latencyLock)
        {
            Latency = Latency == TimeSpan.Zero ? elapsed : MovingAverage.Next(Latency, elapsed);
        }
    }

    /// <summary>
    /// Notes that a request was cancelled unanswered, as when another mirror answered first. The server evidently
    /// takes at least that long.
    /// </summary>
    public void RecordCancellation(TimeSpan elapsed)
    {
        lock (latencyLock)
        {
            if (elapsed > Latency)
            {
                Latency = elapsed;
            }
        }
    }

    /// <summary>Closes the circuit, so that the server is used again at once.</summary>
    public void CloseCircuit() => CircuitBreaker.Close();
}
