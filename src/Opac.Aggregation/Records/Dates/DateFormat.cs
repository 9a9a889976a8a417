using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using NodaTime.Text;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records.Dates;

/// <summary>
/// A mapping's <c>format</c>, such as <c>dd/MM/yyyy</c>. It is a Noda Time pattern that also gives the date its
/// precision.
/// </summary>
internal sealed partial class DateFormat
{
    private readonly LocalDateTimePattern[] inputPatterns;
    private readonly LocalDateTimePattern isoPattern;

    /// <param name="language">The language of month names, besides English.</param>
    /// <param name="thisYear">
    /// A year of two digits is read as the latest that is not after the year following this.
    /// </param>
    /// <exception cref="FormatException">The pattern is invalid, or lacks the year or the month.</exception>
    public DateFormat(string pattern, string language, int thisYear)
    {
        var specifiers = QuotedOrEscapedText().Replace(pattern, "");
        RequireYearAndMonth(specifiers);

        inputPatterns = CreateInputPatterns(pattern, language, thisYear);
        isoPattern = LocalDateTimePattern.CreateWithInvariantCulture(ChooseIsoPattern(specifiers));
        Order = FindDayOrder(specifiers);
    }

    /// <summary>
    /// The order of day and month in the pattern. It is unknown if the year is first or there is no day.
    /// </summary>
    public DayOrder Order { get; }

    /// <summary>Reads a date by the pattern or else as people type dates, and returns null if both fail.</summary>
    public DateSpan? Parse(string text)
    {
        foreach (var pattern in inputPatterns)
        {
            if (pattern.Parse(text).TryGetValue(default, out LocalDateTime value))
            {
                return Edtf.Parse(isoPattern.Format(value));
            }
        }

        // A value that does not fit the pattern may still be an Excel date cell, or "ca. 1965".
        return TypedDates.Parse(text, Order);
    }

    private static void RequireYearAndMonth(string specifiers)
    {
        if (!specifiers.Contains('y') && !specifiers.Contains('u'))
        {
            throw new FormatException("It has no year: write yyyy, as in dd/MM/yyyy.");
        }

        var needsMonth = specifiers.Contains('d') || specifiers.Contains('m');
        if (needsMonth && !specifiers.Contains('M'))
        {
            throw new FormatException("It has no month: write MM for the month; mm means minutes.");
        }
    }

    private static LocalDateTimePattern[] CreateInputPatterns(string pattern, string language, int thisYear)
    {
        // People leave out leading zeros, so "dd/MM" also reads "3/4".
        string[] variants = [pattern, ZeroPaddedSpecifier().Replace(pattern, "$1")];
        CultureInfo[] cultures = [CultureInfo.InvariantCulture, CreateCultureWithNamesOf(language)];
        var maxTwoDigitYear = (thisYear + 1) % 100;

        var patterns = new List<LocalDateTimePattern>();
        foreach (var variant in variants.Distinct())
        {
            foreach (var culture in cultures)
            {
                patterns.Add(LocalDateTimePattern.Create(variant, culture).WithTwoDigitYearMax(maxTwoDigitYear));
            }
        }

        return [.. patterns];
    }

    // Only the names of months and days are wanted: a culture's own date separator would change what "/" means.
    private static CultureInfo CreateCultureWithNamesOf(string language)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        var localFormat = CultureInfo.GetCultureInfo(Languages.ToTag(language)).DateTimeFormat;
        if (localFormat.Calendar is GregorianCalendar)
        {
            var format = culture.DateTimeFormat;
            format.MonthNames = localFormat.MonthNames;
            format.MonthGenitiveNames = localFormat.MonthGenitiveNames;
            format.DayNames = localFormat.DayNames;
            format.AbbreviatedMonthNames = localFormat.AbbreviatedMonthNames;
            format.AbbreviatedMonthGenitiveNames = localFormat.AbbreviatedMonthGenitiveNames;
        }

        return CultureInfo.ReadOnly(culture);
    }

    // The date is written no more precisely than the pattern reads it.
    private static string ChooseIsoPattern(string specifiers)
    {
        if (specifiers.Contains('s'))
        {
            return "uuuu-MM-dd'T'HH:mm:ss";
        }

        if (specifiers.Contains('H') || specifiers.Contains('h'))
        {
            return "uuuu-MM-dd'T'HH:mm";
        }

        if (specifiers.Contains('d'))
        {
            return "uuuu-MM-dd";
        }

        return specifiers.Contains('M') ? "uuuu-MM" : "uuuu";
    }

    private static DayOrder FindDayOrder(string specifiers)
    {
        var startsWithYear = specifiers.TrimStart() is ['y' or 'u', ..];
        if (startsWithYear || !specifiers.Contains('d'))
        {
            return DayOrder.Unknown;
        }

        return specifiers.LastIndexOf('d') < specifiers.IndexOf('M') ? DayOrder.DayFirst : DayOrder.MonthFirst;
    }

    [GeneratedRegex("""'[^']*'|"[^"]*"|\\.""")]
    private static partial Regex QuotedOrEscapedText();

    // Matches "dd", "MM" or "HH" on its own, and captures the single letter.
    [GeneratedRegex(@"(?<![A-Za-z])([dMH])\1(?![A-Za-z])")]
    private static partial Regex ZeroPaddedSpecifier();
}
