namespace Opac.AlertSpeed;

/// <summary>The figures for one number of profiles, and the goals that they have to meet.</summary>
/// <param name="ByMatcher">The pass by the matcher alone, which covers only the first of the records.</param>
/// <param name="PeakMemory">The process's peak working set after the pass by the index, in bytes.</param>
internal sealed record Measurement(
    int ProfileCount,
    TimeSpan LoadingTime,
    Filtering ByIndex,
    Filtering ByMatcher,
    long PeakMemory
)
{
    private const long Megabyte = 1_000_000;
    private const double MinSpeedRatio = 200;

    // The goal for memory holds only up to this number of profiles.
    private const int MaxProfilesForMemoryGoal = 100_000;
    private const long MaxPeakMemory = 1_000 * Megabyte;

    public bool MeetsGoals => PassesAgree && SpeedRatio >= MinSpeedRatio && MeetsMemoryGoal;

    private bool PassesAgree =>
        ByMatcher.MatchCounts.SequenceEqual(ByIndex.MatchCounts.Take(ByMatcher.MatchCounts.Count));

    private double SpeedRatio => ByIndex.RecordsPerSecond / ByMatcher.RecordsPerSecond;

    private bool MeetsMemoryGoal => ProfileCount > MaxProfilesForMemoryGoal || PeakMemory <= MaxPeakMemory;

    /// <summary>Formats a row of the Markdown table whose header bench/alert-speed prints.</summary>
    public string FormatRow()
    {
        string[] cells =
        [
            $"{ProfileCount:N0}",
            $"{LoadingTime.TotalSeconds:0.0} s",
            $"{ByIndex.MatchCounts.Average():0.0}",
            $"{ByIndex.RecordsPerSecond:N0}",
            $"{ByMatcher.RecordsPerSecond:0.00}",
            $"{SpeedRatio:N0}",
            $"{PeakMemory / Megabyte:N0} MB",
        ];
        var row = $"| {string.Join(" | ", cells)} |";
        return PassesAgree ? row : $"{row} THEY DISAGREE";
    }
}
