using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using NodaTime.Text;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records.Dates;

/// <summary>A mapping's <c>format</c>, such as <c>dd/MM/yyyy</c>: a Noda Time pattern that also gives the date its precision.</summary>
internal sealed partial class DateFormat
{
    private readonly LocalDateTimePattern[] patterns;
    private readonly LocalDateTimePattern output;

    /// <param name="language">The language of month names, besides English.</param>
    /// <param name="thisYear">A year of two digits is the latest that is not after next year.</param>
    /// <exception cref="FormatException">The pattern is invalid or has no year.</exception>
    public DateFormat(string pattern, string language, int thisYear)
    {
        var letters = Literals().Replace(pattern, "");
        if (!letters.Contains('y') && !letters.Contains('u'))
        {
            throw new FormatException("It has no year: write yyyy, as in dd/MM/yyyy.");
        }

        if (!letters.Contains('M') && (letters.Contains('d') || letters.Contains('m')))
        {
            throw new FormatException("It has no month: write MM for the month; mm means minutes.");
        }

        // People leave out leading zeros, so "dd/MM" also reads "3/4".
        patterns =
        [
            .. from text in new[] { pattern, PaddedNumber().Replace(pattern, "$1") }.Distinct()
               from culture in new[] { CultureInfo.InvariantCulture, CultureOf(language) }
               select LocalDateTimePattern.Create(text, culture).WithTwoDigitYearMax((thisYear + 1) % 100),
        ];
        output = LocalDateTimePattern.CreateWithInvariantCulture(
            letters.Contains('s') ? "uuuu-MM-dd'T'HH:mm:ss"
            : letters.Contains('H') || letters.Contains('h') ? "uuuu-MM-dd'T'HH:mm"
            : letters.Contains('d') ? "uuuu-MM-dd"
            : letters.Contains('M') ? "uuuu-MM" : "uuuu");
        Order = !letters.Contains('d') || letters.TrimStart() is ['y' or 'u', ..] ? DayOrder.Unknown
            : letters.LastIndexOf('d') < letters.IndexOf('M') ? DayOrder.DayFirst : DayOrder.MonthFirst;
    }

    public DayOrder Order { get; }

    /// <summary>A value that does not fit the pattern may still be an Excel date cell, or "ca. 1965".</summary>
    public DateSpan? Parse(string text)
    {
        foreach (var pattern in patterns)
        {
            if (pattern.Parse(text).TryGetValue(default, out LocalDateTime value))
            {
                return Edtf.Parse(output.Format(value));
            }
        }

        return TypedDates.Parse(text, Order);
    }

    // Only the names are wanted: a culture's own separator would change what "/" means.
    private static CultureInfo CultureOf(string language)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        if (CultureInfo.GetCultureInfo(Languages.Tag(language)).DateTimeFormat is { Calendar: GregorianCalendar } local)
        {
            var names = culture.DateTimeFormat;
            (names.MonthNames, names.MonthGenitiveNames, names.DayNames) = (local.MonthNames, local.MonthGenitiveNames, local.DayNames);
            (names.AbbreviatedMonthNames, names.AbbreviatedMonthGenitiveNames) = (local.AbbreviatedMonthNames, local.AbbreviatedMonthGenitiveNames);
        }

        return CultureInfo.ReadOnly(culture);
    }

    [GeneratedRegex("""'[^']*'|"[^"]*"|\\.""")]
    private static partial Regex Literals();

    [GeneratedRegex(@"(?<![A-Za-z])([dMH])\1(?![A-Za-z])")]
    private static partial Regex PaddedNumber();
}
