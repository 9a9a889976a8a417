namespace Opac.Aggregation.Searching.Targets;

/// <summary>An exponential moving average of response times.</summary>
internal static class MovingAverage
{
    private const double HistoryWeight = 0.7;
    private const double SampleWeight = 0.3;

    /// <summary>Returns the average after one more sample.</summary>
    public static TimeSpan Next(TimeSpan average, TimeSpan sample) =>
        (average * HistoryWeight) + (sample * SampleWeight);
}
