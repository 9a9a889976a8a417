using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace Opac.Aggregation.Records.Dates;

/// <summary>Reads ISO 8601 in its extended form, and EDTF levels 0 and 1. Records hold their dates in this notation.</summary>
internal static partial class Edtf
{
    private const int YearsInCycle = 400;
    private const int DaysInCycle = 146_097;
    private static readonly LocalDate Epoch = new(1970, 1, 1);

    /// <summary>Null for anything else, impossible dates included.</summary>
    public static DateSpan? Parse(string text)
    {
        if (text.Length == 10 && text[4] == '-' && text[7] == '-'
            && TryDigits(text.AsSpan(0, 4), out var year) && TryDigits(text.AsSpan(5, 2), out var month) && TryDigits(text.AsSpan(8), out var day))
        {
            return OfDay(text, year, month, day);
        }

        return ParseYear(text) ?? text.Split('/') switch
        {
            [var single] => ParseCentury(single) ?? ParseTimestamp(single) ?? ParseDate(single),
            [var start, var end] => ParseInterval(text, start, end),
            _ => null,
        };
    }

    /// <summary>The calendar day of a day number, for years -9998 to 9999.</summary>
    public static LocalDate DayOf(long number) => Epoch.PlusDays(checked((int)number));

    private static DateSpan? ParseYear(string text) => text.Length == 4 && TryDigits(text, out var year) ? OfYears(text, year, year, DatePrecision.Year) : null;

    private static DateSpan? ParseEnd(string text) => text is "" or ".." ? null : ParseYear(text) ?? ParseTimestamp(text) ?? ParseDate(text);

    private static DateSpan? ParseInterval(string text, string start, string end)
    {
        var (from, to) = (ParseEnd(start), ParseEnd(end));
        if ((from is null && start is not ("" or "..")) || (to is null && end is not ("" or "..")))
        {
            return null;
        }

        if ((from ?? to) is not { } known)
        {
            return text == "../.." ? new DateSpan(text, DayRange.Always, DatePrecision.Unknown) : null;
        }

        // An open end ("..") reaches for ever. An unknown one ("") claims no more than the end that is known.
        var days = new DayRange(start == ".." ? long.MinValue : known.Days.First, end == ".." ? long.MaxValue : (to ?? known).Days.Last);
        var precision = to is not null && to.Precision < known.Precision ? to.Precision : known.Precision;
        return days.First <= days.Last ? new DateSpan(text, days, precision, known.SecondOfDay) : null;
    }

    // "69" is a year without its century far more often than the 70th century, so it is not read.
    private static DateSpan? ParseCentury(string text)
    {
        if (!Century().IsMatch(text) || Number(text) > 20)
        {
            return null;
        }

        var first = Number(text) * 100;
        return OfYears(text, first, first + 99, DatePrecision.Century);
    }

    private static DateSpan? ParseTimestamp(string text)
    {
        if (Timestamp().Match(text) is not { Success: true } match || ParseDate(match.Groups["day"].Value) is not { } day)
        {
            return null;
        }

        var second = (Number(match.Groups["h"].Value) * 3600) + (Number(match.Groups["m"].Value) * 60)
            + (match.Groups["s"].Success ? Number(match.Groups["s"].Value) : 0);
        var number = day.Days.First + (second / 86_400);
        return second > 86_400 ? null : new DateSpan(text, new DayRange(number, number), DatePrecision.Time, second % 86_400);
    }

    private static DateSpan? ParseDate(string text)
    {
        if (Date().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var (yearText, monthText, dayText) = (match.Groups["y"].Value, match.Groups["m"].Value, match.Groups["d"].Value);
        var (noMonth, noDay) = (monthText is "" or "XX", dayText is "" or "XX");
        var unspecified = yearText.Count(digit => digit == 'X');
        if (unspecified > 0)
        {
            var precision = unspecified switch { 1 => DatePrecision.Decade, 2 => DatePrecision.Century, _ => DatePrecision.Unknown };
            return noMonth && noDay ? OfYears(text, Number(yearText.Replace('X', '0')), Number(yearText.Replace('X', '9')), precision) : null;
        }

        var year = Number(yearText);
        if (noMonth)
        {
            return noDay ? OfYears(text, year, year, DatePrecision.Year) : null;
        }

        return Number(monthText) switch
        {
            var month when !noDay => OfDay(text, year, month, Number(dayText)),
            >= 1 and <= 12 and var month => OfMonths(text, year, month, month, DatePrecision.Month),

            // EDTF ties its seasons to no hemisphere. Like edtf.js, we take them as the quarters of the year.
            >= 21 and <= 24 and var season when dayText == "" => OfMonths(text, year, ((season - 21) * 3) + 1, (season - 20) * 3, DatePrecision.Season),
            _ => null,
        };
    }

    private static DateSpan OfYears(string text, int first, int last, DatePrecision precision) =>
        new(text, new DayRange(DayNumber(first, 1, 1), DayNumber(last, 12, 31)), precision);

    private static DateSpan OfMonths(string text, int year, int first, int last, DatePrecision precision) =>
        new(text, new DayRange(DayNumber(year, first, 1), DayNumber(year, last, DaysInMonth(year, last))), precision);

    private static DateSpan? OfDay(string text, int year, int month, int day)
    {
        if (month is < 1 or > 12 || day < 1 || day > DaysInMonth(year, month))
        {
            return null;
        }

        var number = DayNumber(year, month, day);
        return new DateSpan(text, new DayRange(number, number), DatePrecision.Day);
    }

    private static int DaysInMonth(int year, int month) => CalendarSystem.Iso.GetDaysInMonth(year % YearsInCycle, month);

    // EDTF has years beyond Noda Time's, but the calendar repeats every 400 years.
    private static long DayNumber(int year, int month, int day) =>
        ((long)(year / YearsInCycle) * DaysInCycle) + Period.DaysBetween(Epoch, new LocalDate(year % YearsInCycle, month, day));

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static bool TryDigits(ReadOnlySpan<char> text, out int number) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number);

    [GeneratedRegex(@"^-?[0-9]{2}\z")]
    private static partial Regex Century();

    [GeneratedRegex(@"^(?:Y(?<y>-?[1-9][0-9]{4,8})|(?<y>-?[0-9]{4}|[0-9]{3}X|[0-9]{2}XX|[0-9]XXX|XXXX)(?:-(?<m>[0-9]{2}|XX)(?:-(?<d>[0-9]{2}|XX))?)?)[?~%]?\z")]
    private static partial Regex Date();

    [GeneratedRegex(@"^(?<day>-?[0-9]{4}-[0-9]{2}-[0-9]{2})T(?<h>[01][0-9]|2[0-4]):(?<m>[0-5][0-9])(?::(?<s>[0-5][0-9])(?:\.[0-9]{1,9})?)?(?:Z|[+-](?:0[0-9]|1[0-4])(?::[0-5][0-9])?)?\z")]
    private static partial Regex Timestamp();
}
