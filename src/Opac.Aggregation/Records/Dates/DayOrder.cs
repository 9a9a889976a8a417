namespace Opac.Aggregation.Records.Dates;

/// <summary>Whether the day or the month comes first in a date such as <c>03/04/2005</c>.</summary>
internal enum DayOrder
{
    Unknown,
    DayFirst,
    MonthFirst,
}
