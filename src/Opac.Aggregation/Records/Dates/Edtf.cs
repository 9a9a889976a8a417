using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace Opac.Aggregation.Records.Dates;

/// <summary>
/// Reads ISO 8601 in its extended form, and levels 0 and 1 of the Extended Date/Time Format (EDTF). Records hold their
/// dates in this notation.
/// </summary>
internal static partial class Edtf
{
    // An interval's end may be open, as in "1969/..", or unknown, as in "1969/".
    private const string OpenEnd = "..";
    private const string UnknownEnd = "";

    private const char UnspecifiedDigit = 'X';
    private const string UnspecifiedPart = "XX";

    // "69" is a year without its century far more often than the 70th century, so it is not read.
    private const int MaxCentury = 20;

    // EDTF writes a season in the position of the month.
    private const int FirstSeason = 21;
    private const int LastSeason = 24;
    private const int MonthsPerSeason = 3;

    // EDTF has years beyond Noda Time's, but the calendar repeats every 400 years.
    private const int YearsPerCycle = 400;
    private const int DaysPerCycle = 146_097;

    private static readonly LocalDate Epoch = new(1970, 1, 1);

    /// <summary>Returns the date, or null if the text is in another notation or names an impossible date.</summary>
    public static DateSpan? Parse(string text)
    {
        // Most dates are plain days or years, which are read without a regular expression.
        if (TryReadPlainDay(text, out var year, out var month, out var day))
        {
            return CreateDay(text, year, month, day);
        }

        if (ParsePlainYear(text) is { } plainYear)
        {
            return plainYear;
        }

        return text.Split('/') switch
        {
            [var single] => ParseCentury(single) ?? ParseTimestamp(single) ?? ParseDate(single),
            [var start, var end] => ParseInterval(text, start, end),
            _ => null,
        };
    }

    /// <summary>Returns the calendar day for a day of a <see cref="DayRange"/>, in the years -9998 to 9999.</summary>
    public static LocalDate ToLocalDate(long dayNumber) => Epoch.PlusDays(checked((int)dayNumber));

    private static bool TryReadPlainDay(ReadOnlySpan<char> text, out int year, out int month, out int day)
    {
        year = 0;
        month = 0;
        day = 0;
        if (text.Length != "yyyy-MM-dd".Length || text[4] != '-' || text[7] != '-')
        {
            return false;
        }

        return TryParseDigits(text[..4], out year)
            && TryParseDigits(text[5..7], out month)
            && TryParseDigits(text[8..], out day);
    }

    private static DateSpan? ParsePlainYear(string text)
    {
        if (text.Length != "yyyy".Length || !TryParseDigits(text, out var year))
        {
            return null;
        }

        return CreateYears(text, year, year, DatePrecision.Year);
    }

    private static DateSpan? ParseInterval(string text, string startText, string endText)
    {
        if (!TryParseIntervalEnd(startText, out var start) || !TryParseIntervalEnd(endText, out var end))
        {
            return null;
        }

        // An open end reaches for ever. An unknown one claims no more than the end that is known.
        start = KnownOrElse(start, end);
        end = KnownOrElse(end, start);
        if (start is null || end is null)
        {
            var isOpenAtBothEnds = startText == OpenEnd && endText == OpenEnd;
            return isOpenAtBothEnds ? new DateSpan(text, DayRange.Always, DatePrecision.Unknown) : null;
        }

        var firstDay = startText == OpenEnd ? long.MinValue : start.Days.First;
        var lastDay = endText == OpenEnd ? long.MaxValue : end.Days.Last;
        if (firstDay > lastDay)
        {
            return null;
        }

        var coarserPrecision = end.Precision < start.Precision ? end.Precision : start.Precision;
        return new DateSpan(text, new DayRange(firstDay, lastDay), coarserPrecision, start.SecondOfDay);
    }

    /// <summary>Returns one end of an interval, or the other if this one is missing or is "XXXX".</summary>
    private static DateSpan? KnownOrElse(DateSpan? end, DateSpan? otherEnd) =>
        end is { IsBlank: false } ? end : otherEnd ?? end;

    /// <summary>Reads either end of an interval. An open or unknown end is valid, but has no date.</summary>
    private static bool TryParseIntervalEnd(string text, out DateSpan? date)
    {
        if (text is OpenEnd or UnknownEnd)
        {
            date = null;
            return true;
        }

        date = ParsePlainYear(text) ?? ParseTimestamp(text) ?? ParseDate(text);
        return date is not null;
    }

    private static DateSpan? ParseCentury(string text)
    {
        if (!CenturyPattern().IsMatch(text))
        {
            return null;
        }

        var century = ParseNumber(text);
        if (century > MaxCentury)
        {
            return null;
        }

        var firstYear = century * 100;
        return CreateYears(text, firstYear, firstYear + 99, DatePrecision.Century);
    }

    private static DateSpan? ParseTimestamp(string text)
    {
        var match = TimestampPattern().Match(text);
        if (!match.Success || ParseDate(match.Groups["date"].Value) is not { } date)
        {
            return null;
        }

        var seconds = ReadSecondsSinceMidnight(match);
        if (seconds > NodaConstants.SecondsPerDay)
        {
            return null;
        }

        // 24:00 is the start of the next day.
        var day = date.Days.First + (seconds / NodaConstants.SecondsPerDay);
        return new DateSpan(text, new DayRange(day, day), DatePrecision.Time, seconds % NodaConstants.SecondsPerDay);
    }

    private static int ReadSecondsSinceMidnight(Match timestamp)
    {
        var hour = ParseNumber(timestamp.Groups["hour"].Value);
        var minute = ParseNumber(timestamp.Groups["minute"].Value);
        var second = timestamp.Groups["second"].Success ? ParseNumber(timestamp.Groups["second"].Value) : 0;
        return (hour * NodaConstants.SecondsPerHour) + (minute * NodaConstants.SecondsPerMinute) + second;
    }

    private static DateSpan? ParseDate(string text)
    {
        var match = DatePattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var yearText = match.Groups["year"].Value;
        var monthText = match.Groups["month"].Value;
        var dayText = match.Groups["day"].Value;
        var hasMonth = monthText is not ("" or UnspecifiedPart);
        var hasDay = dayText is not ("" or UnspecifiedPart);
        if (!hasMonth && !hasDay)
        {
            return ParseYears(text, yearText);
        }

        // A day needs its month, and a month needs its exact year.
        if (!hasMonth || yearText.Contains(UnspecifiedDigit))
        {
            return null;
        }

        var year = ParseNumber(yearText);
        var month = ParseNumber(monthText);
        if (hasDay)
        {
            return CreateDay(text, year, month, ParseNumber(dayText));
        }

        return month switch
        {
            >= 1 and <= 12 => CreateMonths(text, year, month, month, DatePrecision.Month),
            >= FirstSeason and <= LastSeason when dayText == "" => CreateSeason(text, year, month),
            _ => null,
        };
    }

    /// <summary>Reads a year whose last digits may be unspecified, so that "196X" is the years 1960 to 1969.</summary>
    private static DateSpan ParseYears(string text, string yearText)
    {
        var precision = yearText.AsSpan().Count(UnspecifiedDigit) switch
        {
            0 => DatePrecision.Year,
            1 => DatePrecision.Decade,
            2 => DatePrecision.Century,
            _ => DatePrecision.Unknown,
        };
        var firstYear = ParseNumber(yearText.Replace(UnspecifiedDigit, '0'));
        var lastYear = ParseNumber(yearText.Replace(UnspecifiedDigit, '9'));
        return CreateYears(text, firstYear, lastYear, precision);
    }

    private static DateSpan CreateYears(string text, int firstYear, int lastYear, DatePrecision precision)
    {
        var firstDay = ToDayNumber(firstYear, month: 1, day: 1);
        var lastDay = ToDayNumber(lastYear, month: 12, day: 31);
        return new DateSpan(text, new DayRange(firstDay, lastDay), precision);
    }

    // EDTF ties its seasons to no hemisphere. Like edtf.js, Opac takes them as the quarters of the year.
    private static DateSpan CreateSeason(string text, int year, int season)
    {
        var monthsBefore = (season - FirstSeason) * MonthsPerSeason;
        return CreateMonths(text, year, monthsBefore + 1, monthsBefore + MonthsPerSeason, DatePrecision.Season);
    }

    private static DateSpan CreateMonths(string text, int year, int firstMonth, int lastMonth, DatePrecision precision)
    {
        var firstDay = ToDayNumber(year, firstMonth, day: 1);
        var lastDay = ToDayNumber(year, lastMonth, DaysInMonth(year, lastMonth));
        return new DateSpan(text, new DayRange(firstDay, lastDay), precision);
    }

    private static DateSpan? CreateDay(string text, int year, int month, int day)
    {
        if (month is < 1 or > 12 || day < 1 || day > DaysInMonth(year, month))
        {
            return null;
        }

        var dayNumber = ToDayNumber(year, month, day);
        return new DateSpan(text, new DayRange(dayNumber, dayNumber), DatePrecision.Day);
    }

    private static int DaysInMonth(int year, int month) =>
        CalendarSystem.Iso.GetDaysInMonth(year % YearsPerCycle, month);

    private static long ToDayNumber(int year, int month, int day)
    {
        long cycles = year / YearsPerCycle;
        var dateInCycle = new LocalDate(year % YearsPerCycle, month, day);
        return (cycles * DaysPerCycle) + Period.DaysBetween(Epoch, dateInCycle);
    }

    private static int ParseNumber(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static bool TryParseDigits(ReadOnlySpan<char> text, out int number) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number);

    // A century is the first two digits of its years, as in "19".
    [GeneratedRegex(@"^-?[0-9]{2}\z")]
    private static partial Regex CenturyPattern();

    [GeneratedRegex(
        """
            ^(?: Y (?<year>-?[1-9][0-9]{4,8})                                 # a long year, as in Y-170000
               | (?<year>-?[0-9]{4} | [0-9]{3}X | [0-9]{2}XX | [0-9]XXX | XXXX)
                 (?: - (?<month>[0-9]{2}|XX) (?: - (?<day>[0-9]{2}|XX) )? )?
            )
            [?~%]?                                                            # uncertain, approximate, or both
            \z
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex DatePattern();

    [GeneratedRegex(
        """
            ^(?<date>-?[0-9]{4}-[0-9]{2}-[0-9]{2})
            T (?<hour>[01][0-9]|2[0-4]) : (?<minute>[0-5][0-9])
            (?: : (?<second>[0-5][0-9]) (?:\.[0-9]{1,9})? )?
            (?: Z | [+-] (?:0[0-9]|1[0-4]) (?: :[0-5][0-9] )? )?              # the offset from UTC
            \z
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TimestampPattern();
}
