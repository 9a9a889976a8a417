namespace Opac.Aggregation.Records.Dates;

/// <summary>How to read <c>03/04/2005</c>.</summary>
internal enum DayOrder
{
    Unknown,
    DayFirst,
    MonthFirst,
}
