using NodaTime;
using NodaTime.Text;
using Opac.Aggregation.Text;

namespace Opac.Access.Oai;

/// <summary>Reads and writes OAI-PMH's datestamps, each of which names a day or a second in UTC.</summary>
internal static class OaiDatestamps
{
    public const string Granularity = "YYYY-MM-DDThh:mm:ssZ";

    private const int DayLength = 10;
    private const int SecondLength = 20;

    private static readonly Instant StartOfLastYear = Instant.FromUtc(9999, 1, 1, 0, 0);

    public static string Format(Instant time) => InstantPattern.General.Format(time);

    /// <summary>Returns the first moment of the day or second that <c>from</c> names.</summary>
    /// <exception cref="OaiException">The text is no datestamp.</exception>
    public static Instant ParseFrom(string text) => ParseStart(OaiArgument.From, text);

    /// <summary>Returns the first moment after the day or second that <c>until</c> names.</summary>
    /// <exception cref="OaiException">The text is no datestamp.</exception>
    public static Instant ParseUntil(string text)
    {
        // The last day that there is has no moment after it.
        if (IsInLastYear(text))
        {
            return StartOfLastYear;
        }

        var length = text.Length == DayLength ? Duration.FromDays(1) : Duration.FromSeconds(1);
        return ParseStart(OaiArgument.Until, text) + length;
    }

    private static bool IsInLastYear(string text) =>
        text.StartsWith("9999", StringComparison.Ordinal)
        && text.Length is DayLength or SecondLength
        && LocalDatePattern.Iso.Parse(text[..DayLength]).Success;

    private static Instant ParseStart(string argument, string text)
    {
        if (TryParseStart(text) is { } start && start.InUtc().Year > 0)
        {
            return start;
        }

        var message = $"{argument} cannot be '{CleanText.Excerpt(text)}'. Expected YYYY-MM-DD or {Granularity}.";
        throw OaiException.BadArgument(message);
    }

    private static Instant? TryParseStart(string text)
    {
        if (text.Length == DayLength && LocalDatePattern.Iso.Parse(text).TryGetValue(default, out var day))
        {
            return day.AtMidnight().InUtc().ToInstant();
        }

        if (text.Length == SecondLength && InstantPattern.General.Parse(text).TryGetValue(default, out var second))
        {
            return second;
        }

        return null;
    }
}
