using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Opac.Aggregation.Records.Dates;

/// <summary>The spellings of one day, month, season, decade or century. Text arrives in lower case, without accents.</summary>
internal static partial class DateSpellings
{
    private static readonly FrozenDictionary<string, int> Months = new[]
    {
        "january jan januar janner janvier janv", "february feb februar febr fevrier fevr fev", "march mar marz maerz mrz mars",
        "april apr avril avr", "may mai", "june jun juni juin", "july jul juli juillet juil juill", "august aug aout",
        "september sep sept septembre", "october oct oktober okt octobre", "november nov novembre", "december dec dezember dez decembre",
    }.SelectMany((names, index) => names.Split(' ').Select(name => KeyValuePair.Create(name, index + 1))).ToFrozenDictionary();

    public static DateSpan? Read(string text, DayOrder order)
    {
        text = Weekday().Replace(text, "");
        var edtf = Period(text) ?? DayAndTime(text, order) ?? Day(text, order);
        return edtf is null ? null : Edtf.Parse(edtf);
    }

    /// <summary>The start of "21-23 July 1969" or "July to August 1969", which borrows what it lacks from the end.</summary>
    public static DateSpan? ReadStartOf(string text, DateSpan end)
    {
        if (end.Precision is not (DatePrecision.Month or DatePrecision.Day) || end.Text.Length < 7)
        {
            return null;
        }

        var (year, month) = (end.Text[..4], end.Text[5..7]);
        if (DayAlone().Match(text) is { Success: true } day)
        {
            return end.Precision == DatePrecision.Day ? Edtf.Parse(Compose(year, month, day.Groups["d"].Value)) : null;
        }

        return Read(text.EndsWith('.') ? text + year : $"{text} {year}", DayOrder.DayFirst);
    }

    private static string? Period(string text)
    {
        if (Decade().Match(text) is { Success: true } decade)
        {
            return decade.Groups["d"].Value.PadRight(4, 'X');
        }

        if (Century().Match(text) is { Success: true } century)
        {
            var ordinal = century.Groups["n"].Value switch { "xix" => 19, "xx" => 20, "xxi" => 21, var digits => Number(digits) };
            return FormattableString.Invariant($"{ordinal - 1:00}XX");
        }

        if (Season().Match(text) is not { Success: true } season)
        {
            return null;
        }

        var year = season.Groups["y"].Value;
        return season.Groups["s"].Value switch
        {
            "spring" or "fruhling" or "fruhjahr" or "printemps" => $"{year}-03/{year}-05",
            "summer" or "sommer" or "ete" => $"{year}-06/{year}-08",
            "autumn" or "fall" or "herbst" or "automne" => $"{year}-09/{year}-11",
            "winter" or "hiver" => FormattableString.Invariant($"{year}-12/{Number(year) + 1}-02"),
            _ => null,
        };
    }

    private static string? DayAndTime(string text, DayOrder order)
    {
        var match = Time().Match(BasicTimestamp().Replace(text, "$1 $2:$3:$4"));
        if (!match.Success || Day(match.Groups["day"].Value, order) is not { Length: 10 } day)
        {
            return null;
        }

        var hour = Number(match.Groups["h"].Value);
        hour = match.Groups["half"].Value switch { "a" when hour <= 12 => hour % 12, "p" when hour <= 12 => (hour % 12) + 12, _ => hour };
        var minute = match.Groups["m"].Value.PadLeft(2, '0');
        var offset = match.Groups["oh"].Success ? $"{match.Groups["oh"].Value}:{match.Groups["om"].Value.PadLeft(2, '0')}" : "";
        return FormattableString.Invariant($"{day}T{hour:00}:{minute}{match.Groups["s"].Value.Replace(',', '.')}{(match.Groups["utc"].Success ? "Z" : offset)}");
    }

    private static string? Day(string text, DayOrder order)
    {
        var match = Forms().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var (year, month, day) = (match.Groups["y"].Value, match.Groups["m"].Value, match.Groups["d"].Value);
        if (match.Groups["name"].Success)
        {
            return Months.TryGetValue(match.Groups["name"].Value, out var named) ? Compose(year, named.ToString(CultureInfo.InvariantCulture), day) : null;
        }

        // Dots are the continental way, which always puts the day first.
        if (match.Groups["either"].Success && order == DayOrder.MonthFirst)
        {
            (month, day) = (day, month);
        }

        // "2001/02" is February or a season of two years; "1969/21" must not become an EDTF season.
        var isTwoYears = day == "" && month.Length == 2 && text.StartsWith(year + "/", StringComparison.Ordinal) && Number(month) == (Number(year) + 1) % 100;
        return isTwoYears || (month != "" && Number(month) > 12) ? null : Compose(year, month, day);
    }

    // Databases write an unknown day or month as zero.
    private static string Compose(string year, string month, string day) => (month.TrimStart('0'), day.TrimStart('0')) switch
    {
        ("", "") => year == "0000" ? "" : year,
        (_, "") => $"{year}-{month.PadLeft(2, '0')}",
        _ => $"{year}-{month.PadLeft(2, '0')}-{day.PadLeft(2, '0')}",
    };

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?:(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tues?|wed|thur?s?|fri|sat|sun|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|sonnabend"
        + @"|mo|di|mi|do|fr|sa|so|lundi|mardi|mercredi|jeudi|vendredi|samedi|dimanche|on|the|in|am|den|im|le|en)\.?,? )+")]
    private static partial Regex Weekday();

    [GeneratedRegex(@"^(?:(?:early|mid|late|anfang|mitte|ende|debut|milieu|fin)[ -](?:der |des )?)?"
        + @"(?:(?<d>[0-9]{3})0(?:'?s|er(?:[ -]jahren?)?)|(?:les )?annees (?<d>[0-9]{3})0|(?<d>[0-9]{3})[-?ux_]|(?<d>[0-9]{2})(?:--|\?\?|uu|xx|__))$")]
    private static partial Regex Decade();

    [GeneratedRegex(@"^(?<n>[12]?[0-9]|xix|xxi?)(?:st|nd|rd|th|\.|e|eme) ?(?:century|jahrhundert|jh|siecle)$")]
    private static partial Regex Century();

    [GeneratedRegex(@"^(?<s>[a-z]+),? (?<y>[0-9]{4})$|^(?<s>winter|hiver) (?<y>[0-9]{4})[/-](?:[0-9]{2}|[0-9]{4})$")]
    private static partial Regex Season();

    [GeneratedRegex(@"^(?<d>[0-9]{1,2})(?:st|nd|rd|th|er|\.)?$")]
    private static partial Regex DayAlone();

    [GeneratedRegex("^([0-9]{8})t([0-9]{2})([0-9]{2})([0-9]{2})")]
    private static partial Regex BasicTimestamp();

    [GeneratedRegex(@"^(?<day>.+?)(?:t|,? (?:at |um |a |- )?)(?<h>[0-9]{1,2})(?:[:.](?<m>[0-9]{2})(?<s>:[0-9]{2}(?:[.,][0-9]{1,9})?)?| ?h ?(?<m>[0-9]{2})?|(?= ?(?:uhr|[ap]m)))"
        + @"(?: ?(?:uhr|(?<half>[ap])\.?m\.?))?(?: ?(?:(?<utc>z|utc|gmt)|(?<oh>[+-][0-9]{2})(?::?(?<om>[0-9]{2}))?))?$")]
    private static partial Regex Time();

    [GeneratedRegex("""
        ^(?: (?<y>[0-9]{4}) (?: [-/.](?<m>[0-9]{1,2}) (?:[-/.](?<d>[0-9]{1,2}))? )?
           | (?<y>[12][0-9]{3}) (?<m>[0-9]{2}) (?<d>[0-9]{2})
           | (?<d>[0-9]{1,2}) \.\ ? (?<m>[0-9]{1,2}) \.\ ? (?<y>[0-9]{4})
           | (?<d>[0-9]{1,2}) (?<either>[-/\ ]) (?<m>[0-9]{1,2}) \k<either> (?<y>[0-9]{4})
           | (?<m>[0-9]{1,2}) [-/.] (?<y>[0-9]{4})
           | (?:(?<d>[0-9]{1,2}) (?:st|nd|rd|th|er)? [-/.\ ]{0,2} (?:of\ )?)? (?<name>[a-z]{3,9}) [-/.,\ ]{0,3} (?<y>[0-9]{4})
           | (?<name>[a-z]{3,9}) [-/.\ ]{1,2} (?<d>[0-9]{1,2}) (?:st|nd|rd|th)? [-/,\ ]{1,2} (?<y>[0-9]{4})
           | (?<y>[0-9]{4}) [-/.,\ ]{1,2} (?<name>[a-z]{3,9}) (?:[-/.\ ]{1,2} (?<d>[0-9]{1,2}))?
        )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Forms();
}
