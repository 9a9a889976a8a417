namespace Opac.Aggregation.Records.Dates;

/// <summary>How exactly a date is known. The members run from coarse to fine, and are compared by that order.</summary>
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
