namespace Opac.Aggregation.Records.Dates;

/// <summary>
/// A range of days, which are counted from 1970-01-01. Both ends are included. An open start is
/// <see cref="long.MinValue"/>, and an open end is <see cref="long.MaxValue"/>.
/// </summary>
internal readonly record struct DayRange(long First, long Last)
{
    /// <summary>The range that is open at both ends.</summary>
    public static DayRange Always { get; } = new(long.MinValue, long.MaxValue);

    public bool Overlaps(DayRange other) => First <= other.Last && other.First <= Last;

    public bool Contains(DayRange other) => First <= other.First && other.Last <= Last;
}
