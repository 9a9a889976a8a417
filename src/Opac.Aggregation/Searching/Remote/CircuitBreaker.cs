using NodaTime;

namespace Opac.Aggregation.Searching.Remote;

/// <summary>
/// Keeps requests from a server that has failed several times in a row. While the circuit is open, it lets one trial
/// request through after each break. The first success closes the circuit again. Thread-safe.
/// </summary>
internal sealed class CircuitBreaker(IClock clock)
{
    /// <summary>How many failures in a row open the circuit.</summary>
    public const int FailureThreshold = 5;

    private readonly Lock sync = new();
    private int consecutiveFailures;
    private Instant breakEnd;

    /// <summary>How long a failing server is left alone before one request tries it again.</summary>
    public static Duration BreakDuration { get; } = Duration.FromSeconds(10);

    public bool IsOpen => consecutiveFailures >= FailureThreshold;

    /// <summary>Whether the server's last request failed, and the break after it has not ended.</summary>
    public bool HasFailedRecently => consecutiveFailures > 0 && IsInBreak();

    public string? LastFailureMessage { get; private set; }

    /// <summary>Tells whether a request may be sent. After the break of an open circuit, one caller may.</summary>
    public bool TryAdmitRequest()
    {
        lock (sync)
        {
            if (IsOpen && HasFailedRecently)
            {
                return false;
            }

            // Starting the next break at once keeps other callers out while a trial request is under way. While
            // the circuit is closed, it keeps a server that has just failed behind the other mirrors meanwhile.
            StartBreak();
            return true;
        }
    }

    public void RecordFailure(string message)
    {
        lock (sync)
        {
            StartBreak();
            LastFailureMessage = message;
            consecutiveFailures++;
        }
    }

    /// <summary>Closes the circuit, and starts counting failures from zero.</summary>
    public void Close()
    {
        lock (sync)
        {
            consecutiveFailures = 0;
        }
    }

    // A break that would last longer than any does was started under a clock that was ahead.
    private bool IsInBreak()
    {
        var timeLeft = breakEnd - clock.GetCurrentInstant();
        return timeLeft > Duration.Zero && timeLeft <= BreakDuration;
    }

    private void StartBreak() => breakEnd = clock.GetCurrentInstant() + BreakDuration;
}
