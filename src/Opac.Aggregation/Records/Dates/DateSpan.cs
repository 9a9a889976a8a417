using NodaTime;

namespace Opac.Aggregation.Records.Dates;

/// <summary>
/// A date as the days that it may mean. A time of day belongs to the day as written, whatever its offset.
/// </summary>
/// <param name="Text">The date in ISO 8601, or in EDTF if it is uncertain. It is as precise as the source was.</param>
/// <param name="Precision">How exactly the date is known. An interval has the precision of its coarser end.</param>
internal sealed record DateSpan(string Text, DayRange Days, DatePrecision Precision, int SecondOfDay = 0)
{
    /// <summary>Whether no digit of the date is known, as in "XXXX", "XXXX-XX-XX" and "../..".</summary>
    public bool IsBlank => Precision == DatePrecision.Unknown && !Text.AsSpan().ContainsAnyInRange('0', '9');

    /// <summary>
    /// The seconds from 1970 to the date's start, or to its end if the start is open. It is null if nothing of the date
    /// is known.
    /// </summary>
    public long? SortKey
    {
        get
        {
            if (Precision == DatePrecision.Unknown)
            {
                return null;
            }

            var day = Days.First == long.MinValue ? Days.Last : Days.First;
            return (day * NodaConstants.SecondsPerDay) + SecondOfDay;
        }
    }

    /// <summary>Returns the text of an interval's start, or the whole text of a single date.</summary>
    public string GetStartText() => Text.Split('/')[0];

    /// <summary>Returns the text of an interval's end, or the whole text of a single date.</summary>
    public string GetEndText() => Text.Split('/')[^1];
}
