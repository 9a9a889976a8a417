namespace Opac.Aggregation.Records.Dates;

/// <summary>Days counted from 1970-01-01, both ends included. An open end is the least or the greatest <see cref="long"/>.</summary>
internal readonly record struct DayRange(long First, long Last)
{
    public static DayRange Always { get; } = new(long.MinValue, long.MaxValue);

    public bool Overlaps(DayRange other) => First <= other.Last && other.First <= Last;
}
