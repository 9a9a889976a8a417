using System.Globalization;
using System.Text.RegularExpressions;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>
/// Writes dates as people write them in the interface's language. A date that has no such form stays as the record has
/// it.
/// </summary>
internal static partial class LocalDates
{
    private const int December = 12;

    // EDTF writes a season in place of the month.
    private const int Spring = 21;
    private const int Summer = 22;
    private const int Autumn = 23;
    private const int Winter = 24;

    /// <summary>Formats a date or an interval of dates.</summary>
    public static string Format(Field value, Localizer localizer)
    {
        if (value.Date is null)
        {
            return value.Text;
        }

        return value.Text.Split('/') switch
        {
            [var date] => FormatDate(date, localizer),
            ["" or "..", "" or ".."] => value.Text,
            [var start, "" or ".."] => localizer["from {0}", FormatDate(start, localizer)],
            ["" or "..", var end] => localizer["until {0}", FormatDate(end, localizer)],
            var ends => $"{FormatDate(ends[0], localizer)} – {FormatDate(ends[1], localizer)}",
        };
    }

    /// <summary>Formats a record's main date, or else its first date as it was typed.</summary>
    /// <returns>Null if the record has no date.</returns>
    public static string? Format(Record record, Localizer localizer)
    {
        var date = record.DateField ?? record.FieldsIn(Element.Date).FirstOrDefault();
        return date is { Text: not null } ? Format(date, localizer) : null;
    }

    /// <summary>Formats the period that a query asks for.</summary>
    public static string Format(Query.Dated period, Localizer localizer) =>
        period.Text switch
        {
            ['<', '=', .. var end] => localizer["until {0}", FormatDate(end, localizer)],
            ['>', '=', .. var start] => localizer["from {0}", FormatDate(start, localizer)],
            ['<', .. var end] => localizer["before {0}", FormatDate(end, localizer)],
            ['>', .. var start] => localizer["after {0}", FormatDate(start, localizer)],
            var text => Format(new Field(period.Element, ToEdtf(text)), localizer),
        };

    public static string Format(NodaTime.Instant moment, Localizer localizer) =>
        localizer["{0:d MMM yyyy, HH:mm} UTC", moment.ToDateTimeUtc()];

    public static string Format(YearRange years) => years.ToString().Replace("..", "–");

    // A query may write "=1970" or "1970..1979" for what EDTF writes as "1970" or "1970/1979".
    private static string ToEdtf(string period) =>
        period.Contains('/') ? period : period.TrimStart('=').Replace("..", "/");

    /// <summary>Formats one date of EDTF that is not an interval.</summary>
    private static string FormatDate(string text, Localizer localizer)
    {
        if (Decade().IsMatch(text))
        {
            return localizer["{0}s", text.Replace('X', '0')];
        }

        var parts = DateParts().Match(text);
        if (!parts.Success || FormatCalendarDate(parts, localizer) is not { } calendarDate)
        {
            return text;
        }

        var date = calendarDate + FormatTime(parts);
        return parts.Groups["qualifier"].Value switch
        {
            "?" => date + "?",
            "~" => localizer["circa {0}", date],
            "%" => localizer["circa {0}", date] + "?",
            _ => date,
        };
    }

    /// <returns>Null for the year 0, and for a part of a year that is neither a month nor a season.</returns>
    private static string? FormatCalendarDate(Match parts, Localizer localizer)
    {
        var yearText = parts.Groups["year"].Value;
        var year = ParseNumber(parts.Groups["year"]);
        if (year == 0)
        {
            return null;
        }

        var month = parts.Groups["month"].Success ? ParseNumber(parts.Groups["month"]) : 0;
        return month switch
        {
            0 => yearText,
            <= December => FormatMonthOrDay(year, month, parts.Groups["day"], localizer),
            Spring => localizer["spring {0}", yearText],
            Summer => localizer["summer {0}", yearText],
            Autumn => localizer["autumn {0}", yearText],
            Winter => localizer["winter {0}", yearText],
            _ => null,
        };
    }

    private static string FormatMonthOrDay(int year, int month, Group dayPart, Localizer localizer)
    {
        if (!dayPart.Success)
        {
            return localizer["{0:MMMM yyyy}", new DateTime(year, month, 1)];
        }

        // The template has a singular and a plural, since French writes the first of a month in its own way.
        var day = ParseNumber(dayPart);
        return localizer["{1:d MMMM yyyy}|{1:d MMMM yyyy}", day, new DateTime(year, month, day)];
    }

    /// <returns>The text that follows the date, which is empty if it has no time.</returns>
    private static string FormatTime(Match parts)
    {
        var time = parts.Groups["time"];
        if (!time.Success)
        {
            return "";
        }

        var zone = parts.Groups["zone"];
        return zone.Success ? $", {time.Value} UTC{zone.Value.TrimEnd('Z')}" : $", {time.Value}";
    }

    private static int ParseNumber(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^(?<year>[0-9]{4})(-(?<month>[0-9]{2})(-(?<day>[0-9]{2})"
            + @"(T(?<time>[0-9]{2}:[0-9]{2})[0-9:.]*(?<zone>Z|[+-][0-9:]+)?)?)?)?"
            + @"(?<qualifier>[?~%])?\z"
    )]
    private static partial Regex DateParts();

    [GeneratedRegex(@"^[0-9]{3}X\z")]
    private static partial Regex Decade();
}
