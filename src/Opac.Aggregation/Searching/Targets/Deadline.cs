using System.Diagnostics;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>An archive's time-out for one request. It runs from the moment that this object is made.</summary>
internal sealed class Deadline(TimeSpan timeout)
{
    // The rest of the time-out is kept in reserve for delivering what has been found.
    private const double WorkingShare = 0.85;

    private readonly long startTimestamp = Stopwatch.GetTimestamp();

    public TimeSpan Timeout => timeout;

    /// <summary>Whether so little time is left that no further step should start.</summary>
    public bool IsNear => !Allows(TimeSpan.Zero);

    /// <summary>The message for an archive that has missed the deadline.</summary>
    public string TimeoutMessage =>
        FormattableString.Invariant($"It did not answer within its time-out of {timeout.TotalSeconds:0.###} s.");

    /// <summary>Tells whether a step of that length still leaves time to deliver what has been found.</summary>
    public bool Allows(TimeSpan step) => Stopwatch.GetElapsedTime(startTimestamp) + step < timeout * WorkingShare;
}
