namespace Opac.Aggregation.Records.Dates;

/// <summary>A date as the days that it may mean. A time of day belongs to the day as written, whatever its offset.</summary>
/// <param name="Text">ISO 8601, or EDTF where uncertain; as precise as the source.</param>
/// <param name="Precision">For an interval, that of its coarser end.</param>
internal sealed record DateSpan(string Text, DayRange Days, DatePrecision Precision, int SecondOfDay = 0)
{
    /// <summary>Seconds from 1970 to its start, or to its end when the start is open; null when nothing of it is known.</summary>
    public long? SortKey => Precision == DatePrecision.Unknown
        ? null
        : ((Days.First == long.MinValue ? Days.Last : Days.First) * 86_400) + SecondOfDay;
}
