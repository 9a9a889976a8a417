using System.Diagnostics;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>An archive's time-out, running since it was made.</summary>
internal sealed class Deadline(TimeSpan timeout)
{
    private readonly long start = Stopwatch.GetTimestamp();

    public TimeSpan Timeout => timeout;

    public string Missed => FormattableString.Invariant($"It did not answer within its time-out of {timeout.TotalSeconds:0.###} s.");

    /// <summary>Whether a step of that length still leaves time to deliver what has been found.</summary>
    public bool Allows(TimeSpan step) => Stopwatch.GetElapsedTime(start) + step < timeout * 0.85;
}
