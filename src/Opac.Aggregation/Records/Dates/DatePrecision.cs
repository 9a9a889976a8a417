namespace Opac.Aggregation.Records.Dates;

internal enum DatePrecision
{
    Unknown,
    Century,
    Decade,
    Year,
    Season,
    Month,
    Day,
    Time,
}
