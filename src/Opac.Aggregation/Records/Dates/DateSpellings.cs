using System.Text.RegularExpressions;

namespace Opac.Aggregation.Records.Dates;

/// <summary>
/// Reads the spellings of one day, month, year, season, decade or century. The text has to be in lower case and without
/// accents. <see cref="TypedDates"/> adds ranges and qualifiers such as "circa".
/// </summary>
internal static partial class DateSpellings
{
    /// <summary>Returns the date that a text spells, or null if it spells none.</summary>
    public static DateSpan? Parse(string text, DayOrder order)
    {
        var date = LeadingWeekdaysAndFillers().Replace(text, "");
        var edtf = PeriodSpellings.ToEdtf(date)
            ?? TimeSpellings.ToEdtf(date, order)
            ?? DaySpellings.ToEdtf(date, order);
        return edtf is null ? null : Edtf.Parse(edtf);
    }

    /// <summary>
    /// Reads the start of a range such as "21-23 July 1969" or "July to August 1969", which borrows what it lacks from
    /// the range's end.
    /// </summary>
    public static DateSpan? ParseRangeStart(string text, DateSpan end)
    {
        if (end.Precision is not (DatePrecision.Month or DatePrecision.Day) || end.Text.Length < "yyyy-MM".Length)
        {
            return null;
        }

        var year = end.Text[..4];
        var month = end.Text[5..7];
        var dayAlone = DayAlone().Match(text);
        if (!dayAlone.Success)
        {
            var textWithYear = text.EndsWith('.') ? text + year : $"{text} {year}";
            return Parse(textWithYear, DayOrder.DayFirst);
        }

        if (end.Precision != DatePrecision.Day)
        {
            return null;
        }

        return Edtf.Parse(DaySpellings.Compose(year, month, dayAlone.Groups["day"].Value));
    }

    // Matches what stands before the date in "on monday, the 21st of july 1969" or "am mo., den 21.7.1969".
    [GeneratedRegex(
        "^(?:(?:"
            + "(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tues?|wed|thur?s?|fri|sat|sun"
            + "|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|sonnabend|mo|di|mi|do|fr|sa|so"
            + "|lundi|mardi|mercredi|jeudi|vendredi|samedi|dimanche"
            + "|on|the|in|am|den|im|le|en"
            + @")\.?,? )+"
    )]
    private static partial Regex LeadingWeekdaysAndFillers();

    // Matches "21", "21st", "21." and "1er".
    [GeneratedRegex(@"^(?<day>[0-9]{1,2})(?:st|nd|rd|th|er|\.)?$")]
    private static partial Regex DayAlone();
}
