using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Opac.Aggregation.Records.Dates;

/// <summary>Rewrites a typed day, month or year as EDTF. The text is in lower case and without accents.</summary>
internal static partial class DaySpellings
{
    // Each entry has the names and abbreviations of one month in English, German and French.
    private static readonly string[] MonthNames =
    [
        "january jan januar janner janvier janv",
        "february feb februar febr fevrier fevr fev",
        "march mar marz maerz mrz mars",
        "april apr avril avr",
        "may mai",
        "june jun juni juin",
        "july jul juli juillet juil juill",
        "august aug aout",
        "september sep sept septembre",
        "october oct oktober okt octobre",
        "november nov novembre",
        "december dec dezember dez decembre",
    ];

    private static readonly FrozenDictionary<string, int> MonthByName = IndexMonthNames();

    /// <summary>
    /// Returns the EDTF, or null if the text has no known form. The day may still be an impossible one.
    /// </summary>
    public static string? ToEdtf(string text, DayOrder order)
    {
        var match = DayPattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var year = match.Groups["year"].Value;
        var day = match.Groups["day"].Value;
        if (match.Groups["monthName"].Success)
        {
            return ComposeWithMonthName(year, match.Groups["monthName"].Value, day);
        }

        // A date with dots is never swapped: that is the continental way, which always puts the day first.
        var month = match.Groups["month"].Value;
        if (match.Groups["ambiguousSeparator"].Success && order == DayOrder.MonthFirst)
        {
            month = match.Groups["day"].Value;
            day = match.Groups["month"].Value;
        }

        if (day == "" && CouldBeTwoYears(text, year, month))
        {
            return null;
        }

        // "1969/21" must not become an EDTF season.
        if (month != "" && ParseNumber(month) > MonthNames.Length)
        {
            return null;
        }

        return Compose(year, month, day);
    }

    /// <summary>
    /// Writes the numbers of a date as EDTF. A day or month may be empty, or zero, which is how databases write an
    /// unknown one.
    /// </summary>
    public static string Compose(string year, string month, string day)
    {
        if (!IsEmptyOrZero(day))
        {
            return $"{year}-{month.PadLeft(2, '0')}-{day.PadLeft(2, '0')}";
        }

        if (!IsEmptyOrZero(month))
        {
            return $"{year}-{month.PadLeft(2, '0')}";
        }

        return year == "0000" ? "" : year;
    }

    private static string? ComposeWithMonthName(string year, string monthName, string day)
    {
        if (!MonthByName.TryGetValue(monthName, out var month))
        {
            return null;
        }

        return Compose(year, month.ToString(CultureInfo.InvariantCulture), day);
    }

    // "2001/02" is either February or a broadcasting season that spans two years.
    private static bool CouldBeTwoYears(string text, string year, string month) =>
        month.Length == 2
        && text.StartsWith(year + "/", StringComparison.Ordinal)
        && ParseNumber(month) == (ParseNumber(year) + 1) % 100;

    private static bool IsEmptyOrZero(string digits) => !digits.AsSpan().ContainsAnyExcept('0');

    private static int ParseNumber(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static FrozenDictionary<string, int> IndexMonthNames()
    {
        var monthByName = new Dictionary<string, int>();
        for (var month = 1; month <= MonthNames.Length; month++)
        {
            foreach (var name in MonthNames[month - 1].Split(' '))
            {
                monthByName[name] = month;
            }
        }

        return monthByName.ToFrozenDictionary();
    }

    [GeneratedRegex(
        """
            ^(?:
                # 1969, 1969-7, 1969/07/21
                (?<year>[0-9]{4}) (?: [-/.](?<month>[0-9]{1,2}) (?:[-/.](?<day>[0-9]{1,2}))? )?

                # 19690721
              | (?<year>[12][0-9]{3}) (?<month>[0-9]{2}) (?<day>[0-9]{2})

                # 21.7.1969, 21. 7. 1969
              | (?<day>[0-9]{1,2}) \.\ ? (?<month>[0-9]{1,2}) \.\ ? (?<year>[0-9]{4})

                # 21/07/1969, 07-21-1969
              | (?<day>[0-9]{1,2}) (?<ambiguousSeparator>[-/\ ])
                (?<month>[0-9]{1,2}) \k<ambiguousSeparator> (?<year>[0-9]{4})

                # 7/1969
              | (?<month>[0-9]{1,2}) [-/.] (?<year>[0-9]{4})

                # july 1969, 21st of july 1969, 21-jul-1969
              | (?:(?<day>[0-9]{1,2}) (?:st|nd|rd|th|er)? [-/.\ ]{0,2} (?:of\ )?)?
                (?<monthName>[a-z]{3,9}) [-/.,\ ]{0,3} (?<year>[0-9]{4})

                # july 21st, 1969
              | (?<monthName>[a-z]{3,9}) [-/.\ ]{1,2} (?<day>[0-9]{1,2}) (?:st|nd|rd|th)? [-/,\ ]{1,2} (?<year>[0-9]{4})

                # 1969 july, 1969 july 21
              | (?<year>[0-9]{4}) [-/.,\ ]{1,2} (?<monthName>[a-z]{3,9}) (?:[-/.\ ]{1,2} (?<day>[0-9]{1,2}))?
            )$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex DayPattern();
}
