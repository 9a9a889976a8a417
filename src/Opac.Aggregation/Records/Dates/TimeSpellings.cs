using System.Globalization;
using System.Text.RegularExpressions;

namespace Opac.Aggregation.Records.Dates;

/// <summary>Rewrites a typed day with a time of day as EDTF. The text is in lower case and without accents.</summary>
internal static partial class TimeSpellings
{
    private const int HoursPerHalfDay = 12;

    /// <summary>Returns the EDTF, or null unless the text spells a whole day and a time.</summary>
    public static string? ToEdtf(string text, DayOrder order)
    {
        var match = DayAndTimePattern().Match(BasicIsoTimestamp().Replace(text, "$1 $2:$3:$4"));
        if (!match.Success)
        {
            return null;
        }

        var day = DaySpellings.ToEdtf(match.Groups["day"].Value, order);
        if (day is null || day.Length != "yyyy-MM-dd".Length)
        {
            return null;
        }

        var hour = ReadHourOfDay(match);
        var minute = match.Groups["minute"].Value.PadLeft(2, '0');
        var colonAndSeconds = match.Groups["seconds"].Value.Replace(',', '.');
        return FormattableString.Invariant($"{day}T{hour:00}:{minute}{colonAndSeconds}{ReadOffset(match)}");
    }

    private static int ReadHourOfDay(Match match)
    {
        var hour = int.Parse(match.Groups["hour"].Value, CultureInfo.InvariantCulture);
        if (hour > HoursPerHalfDay)
        {
            return hour;
        }

        return match.Groups["amOrPm"].Value switch
        {
            "a" => hour % HoursPerHalfDay,
            "p" => (hour % HoursPerHalfDay) + HoursPerHalfDay,
            _ => hour,
        };
    }

    private static string ReadOffset(Match match)
    {
        if (match.Groups["utc"].Success)
        {
            return "Z";
        }

        var hours = match.Groups["offsetHours"];
        if (!hours.Success)
        {
            return "";
        }

        var minutes = match.Groups["offsetMinutes"].Value.PadLeft(2, '0');
        return $"{hours.Value}:{minutes}";
    }

    // Matches ISO 8601 without separators, as in "19690721t025615".
    [GeneratedRegex("^([0-9]{8})t([0-9]{2})([0-9]{2})([0-9]{2})")]
    private static partial Regex BasicIsoTimestamp();

    [GeneratedRegex(
        "^(?<day>.+?)(?:t|,? (?:at |um |a |- )?)(?<hour>[0-9]{1,2})"
            + "(?:[:.](?<minute>[0-9]{2})(?<seconds>:[0-9]{2}(?:[.,][0-9]{1,9})?)?" // 20:15, 20.15, 20:15:30.5
            + "| ?h ?(?<minute>[0-9]{2})?" // 20h, 20 h 15
            + "|(?= ?(?:uhr|[ap]m)))" // a bare hour, but only before "uhr", "am" or "pm"
            + @"(?: ?(?:uhr|(?<amOrPm>[ap])\.?m\.?))?"
            + "(?: ?(?:(?<utc>z|utc|gmt)|(?<offsetHours>[+-][0-9]{2})(?::?(?<offsetMinutes>[0-9]{2}))?))?$"
    )]
    private static partial Regex DayAndTimePattern();
}
