using System.Text.RegularExpressions;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Reads what a query asks of a date element: a date, a range, a comparison or <c>*</c>.</summary>
/// <param name="errorIndex">Where the text stands in the query, for error messages.</param>
internal sealed partial class DateLeafParser(Element element, int errorIndex)
{
    private const string RangeOperator = "..";

    /// <exception cref="QueryException">
    /// A date is unreadable or ambiguous, or a range ends before it starts.
    /// </exception>
    public Query.Dated Parse(string text)
    {
        if (text == "*")
        {
            return new Query.Dated(element, DayRange.Always, text);
        }

        if (MayBeRange(text) && text.Split(RangeOperator) is [var startText, var endText])
        {
            return ParseRange(text, startText, endText);
        }

        return ParseComparison(text);
    }

    // EDTF writes an open end with two dots as well, as in "1969/..", and that is one date.
    private static bool MayBeRange(string text) =>
        text != RangeOperator
        && !text.Contains("/..", StringComparison.Ordinal)
        && !text.Contains("../", StringComparison.Ordinal);

    /// <summary>Reads a range such as <c>1960..1969</c>, either end of which may be left out.</summary>
    private Query.Dated ParseRange(string text, string startText, string endText)
    {
        var start = startText == "" ? null : ParseDate(startText);
        var end = endText == "" ? null : ParseDate(endText);
        var days = new DayRange(start?.Days.First ?? long.MinValue, end?.Days.Last ?? long.MaxValue);
        if (days.First > days.Last)
        {
            throw Error(
                LocalizableText.Of("the range '{0}' ends before it starts. Expected the earlier date first.", text)
            );
        }

        // Either end may itself be an interval, such as a season, and an open one is printed as nothing.
        var printedStart = start?.GetStartText().TrimEnd('.');
        var printedEnd = end?.GetEndText().TrimEnd('.');
        return new Query.Dated(element, days, printedStart + RangeOperator + printedEnd);
    }

    /// <summary>Reads one date, which may follow an operator such as <c>&gt;=</c>.</summary>
    private Query.Dated ParseComparison(string text)
    {
        var comparison = OptionalComparisonOperator().Match(text).Value;
        var date = ParseDate(text[comparison.Length..]);
        var days = comparison switch
        {
            "<" => DaysBefore(date.Days),
            ">" => DaysAfter(date.Days),
            "<=" => date.Days with { First = long.MinValue },
            ">=" => date.Days with { Last = long.MaxValue },
            _ => date.Days,
        };
        return new Query.Dated(element, days, comparison + date.Text);
    }

    private static DayRange DaysBefore(DayRange days)
    {
        // An open start has no day before it, and must not wrap around.
        var last = days.First == long.MinValue ? long.MinValue : days.First - 1;
        return new DayRange(long.MinValue, last);
    }

    private static DayRange DaysAfter(DayRange days)
    {
        // An open end has no day after it, and must not wrap around.
        var first = days.Last == long.MaxValue ? long.MaxValue : days.Last + 1;
        return new DayRange(first, long.MaxValue);
    }

    private DateSpan ParseDate(string text)
    {
        var trimmed = text.Trim();
        if (TypedDates.Parse(trimmed) is { } date)
        {
            return date;
        }

        if (TypedDates.IsAmbiguous(trimmed))
        {
            throw Error(
                LocalizableText.Of(
                    "'{0}' could have the day or the month first. Expected the year first, as in 2005-04-03.",
                    text
                )
            );
        }

        throw Error(
            LocalizableText.Of(
                "'{0}' is no date. Expected one such as 1969, 1969-07-21, 1960..1969 or >=1969-07.",
                CleanText.Excerpt(text)
            )
        );
    }

    private QueryException Error(LocalizableText reason) => new(reason, errorIndex);

    [GeneratedRegex("^(?:[<>]=?|=)?")]
    private static partial Regex OptionalComparisonOperator();
}
