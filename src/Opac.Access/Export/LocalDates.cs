using System.Globalization;
using System.Text.RegularExpressions;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>Dates as people write them in the interface's language. What has no such form stays as the record has it.</summary>
internal static partial class LocalDates
{
    public static string Of(Field value, Localizer T) => value.Date is null ? value.Text : value.Text.Split('/') switch
    {
        [var only] => One(only, T),
        ["" or "..", "" or ".."] => value.Text,
        [var start, "" or ".."] => T["from {0}", One(start, T)],
        ["" or "..", var end] => T["until {0}", One(end, T)],
        var ends => $"{One(ends[0], T)} – {One(ends[1], T)}",
    };

    /// <summary>The record's main date; null for none.</summary>
    public static string? Of(Record record, Localizer T) =>
        record.In(Element.Date).OrderBy(value => value.Date is null).FirstOrDefault() is { Text: not null } date ? Of(date, T) : null;

    public static string Of(Query.Dated period, Localizer T) => period.Text switch
    {
        ['<', '=', .. var end] => T["until {0}", One(end, T)],
        ['>', '=', .. var start] => T["from {0}", One(start, T)],
        ['<', .. var end] => T["before {0}", One(end, T)],
        ['>', .. var start] => T["after {0}", One(start, T)],
        var text => Of(new Field(period.Element, text.Contains('/') ? text : text.TrimStart('=').Replace("..", "/")), T),
    };

    public static string Of(NodaTime.Instant moment, Localizer T) => T["{0:d MMM yyyy, HH:mm} UTC", moment.ToDateTimeUtc()];

    public static string Of(YearRange years) => years.ToString().Replace("..", "–");

    private static string One(string text, Localizer T)
    {
        var parts = Parts().Match(text);
        int Number(string name, int otherwise) => parts.Groups[name].Success ? int.Parse(parts.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : otherwise;
        if (Decade().IsMatch(text))
        {
            return T["{0}s", text[..3] + "0"];
        }

        if (!parts.Success || Number("year", 0) == 0 || Number("month", 1) > 24 || Number("month", 1) is > 12 and < 21)
        {
            return text;
        }

        var (year, month) = (parts.Groups["year"].Value, Number("month", 0));
        var shown = month switch
        {
            0 => year,
            21 => T["spring {0}", year],
            22 => T["summer {0}", year],
            23 => T["autumn {0}", year],
            24 => T["winter {0}", year],
            _ when !parts.Groups["day"].Success => T["{0:MMMM yyyy}", new DateTime(Number("year", 1), month, 1)],
            // As a singular and a plural, since French writes the first of a month in its own way.
            _ => T["{1:d MMMM yyyy}|{1:d MMMM yyyy}", Number("day", 1), new DateTime(Number("year", 1), month, Number("day", 1))],
        };
        shown += parts.Groups["time"].Success ? $", {parts.Groups["time"]}{(parts.Groups["zone"].Success ? " UTC" + parts.Groups["zone"].Value.TrimEnd('Z') : "")}" : "";
        return parts.Groups["doubt"].Value switch { "?" => shown + "?", "~" => T["circa {0}", shown], "%" => T["circa {0}", shown] + "?", _ => shown };
    }

    [GeneratedRegex(@"^(?<year>[0-9]{4})(-(?<month>[0-9]{2})(-(?<day>[0-9]{2})(T(?<time>[0-9]{2}:[0-9]{2})[0-9:.]*(?<zone>Z|[+-][0-9:]+)?)?)?)?(?<doubt>[?~%])?\z")]
    private static partial Regex Parts();

    [GeneratedRegex(@"^[0-9]{3}X\z")]
    private static partial Regex Decade();
}
