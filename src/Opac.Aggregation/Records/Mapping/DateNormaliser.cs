using System.Globalization;
using NodaTime;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records.Mapping;

/// <summary>Rewrites the dates that a rule has read as EDTF, and warns the source of those that it cannot.</summary>
internal static class DateNormaliser
{
    // Both patterns end with the offset, which is "Z" for UTC.
    private const string PatternWithSeconds = "uuuu-MM-dd'T'HH:mm:ss;FFFo<Z+HH:mm>";
    private const string PatternWithoutSeconds = "uuuu-MM-dd'T'HH:mmo<Z+HH:mm>";

    /// <summary>Returns the date in EDTF, or the text as it was typed if it is unreadable or ambiguous.</summary>
    public static string Normalise(FieldRule rule, string text, ISourceRecord source)
    {
        var date = rule.Format is null ? TypedDates.Parse(text) : rule.Format.Parse(text);
        if (date is not null)
        {
            if (date.Precision == DatePrecision.Season && LooksLikeTwoYears(text))
            {
                WarnOfSeason(text, source);
            }

            return ApplyTimeSettings(rule, date);
        }

        if (!TypedDates.IsAmbiguous(text))
        {
            WarnOfUnreadableDate(rule, text, source);
            return text;
        }

        if (TypedDates.Parse(text, source.InferDayOrder(rule)) is { } settledDate)
        {
            return ApplyTimeSettings(rule, settledDate);
        }

        WarnOfAmbiguousDate(text, source);
        return text;
    }

    // EDTF numbers its seasons from 21 to 24, so "2021-22" is a season although its writer may have meant two years.
    private static bool LooksLikeTwoYears(string season) =>
        season is [_, _, '2', var lastOfYear, _, _, var lastOfSeason] && lastOfSeason == lastOfYear + 1;

    private static string ApplyTimeSettings(FieldRule rule, DateSpan date)
    {
        if (date.Precision != DatePrecision.Time)
        {
            return date.Text;
        }

        return date.Text.Contains('/') ? AdjustInterval(rule, date.Text) : AdjustTimestamp(rule, date.Text);
    }

    private static string AdjustInterval(FieldRule rule, string interval)
    {
        // An open or unknown end has no time.
        var ends = interval.Split('/').Select(end => end.Contains('T') ? AdjustTimestamp(rule, end) : end);
        return string.Join('/', ends);
    }

    private static string AdjustTimestamp(FieldRule rule, string timestamp)
    {
        if (rule.Zone is not null)
        {
            timestamp = MoveToZone(timestamp, rule.Zone);
        }

        return rule.KeepsDayOnly ? timestamp[..timestamp.IndexOf('T')] : timestamp;
    }

    // A timestamp without an offset is local already, and stays as it is.
    private static string MoveToZone(string timestamp, DateTimeZone zone)
    {
        var time = timestamp.AsSpan(timestamp.IndexOf('T'));
        var hasOffset = time.ContainsAny("Z+-");
        if (!hasOffset || !DateTimeOffset.TryParse(timestamp, CultureInfo.InvariantCulture, out var moment))
        {
            return timestamp;
        }

        var hasSeconds = time["T00:00".Length..].StartsWith(':');
        var pattern = hasSeconds ? PatternWithSeconds : PatternWithoutSeconds;
        var localTime = Instant.FromDateTimeOffset(moment).InZone(zone).ToOffsetDateTime();
        return localTime.ToString(pattern, CultureInfo.InvariantCulture);
    }

    private static void WarnOfSeason(string text, ISourceRecord source)
    {
        var firstYear = text[..4];
        var secondYear = text[..2] + text[5..];
        source.Warn(
            "season or two years",
            $"'{text}' is read as a season, as EDTF has it. For two years, write {firstYear}/{secondYear}."
        );
    }

    private static void WarnOfUnreadableDate(FieldRule rule, string text, ISourceRecord source)
    {
        var advice = rule.Format is null
            ? "A format on the field, as in format=\"dd/MM/yy\", says how dates are written."
            : "It does not fit the field's format.";
        source.Warn(
            "unreadable date",
            $"'{CleanText.Excerpt(text)}' cannot be read as a date, so it is kept as typed and counts as none. {advice}"
        );
    }

    private static void WarnOfAmbiguousDate(string text, ISourceRecord source)
    {
        source.Warn(
            "ambiguous date",
            $"'{text}' could have the day or the month first, so it is kept as typed and counts as no date. "
                + "Give the field format=\"dd/MM/yyyy\" or format=\"MM/dd/yyyy\"."
        );
    }
}
