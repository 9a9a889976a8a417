using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>
/// Reads a comparison or a range of running times, such as <c>&gt;0:20:00</c> or <c>10min..20min</c>.
/// </summary>
internal static class RunningTimeParser
{
    private const string RangeOperator = "..";

    /// <summary>Returns the leaf, or null if the text is no comparison and is therefore searched as words.</summary>
    /// <param name="index">Where the text stands in the query, for the error.</param>
    /// <exception cref="QueryException">A time is unreadable, or a range ends before it starts.</exception>
    public static Query.Timed? Parse(Element element, string text, int index)
    {
        if (element != Element.Extent)
        {
            return null;
        }

        return text switch
        {
            ['>', '=', .. var time] => new Query.Timed(element, ParseTime(time, index), long.MaxValue, text),
            ['>', .. var time] => new Query.Timed(element, ParseTime(time, index) + 1, long.MaxValue, text),
            ['<', '=', .. var time] => new Query.Timed(element, 0, ParseTime(time, index), text),
            ['<', .. var time] => new Query.Timed(element, 0, ParseTime(time, index) - 1, text),
            _ => ParseRange(element, text, index),
        };
    }

    /// <returns>Null if the text is no range.</returns>
    private static Query.Timed? ParseRange(Element element, string text, int index)
    {
        if (text.Split(RangeOperator) is not [var start, var end] || !text.Any(char.IsAsciiDigit))
        {
            return null;
        }

        var min = start == "" ? 0 : ParseTime(start, index);
        var max = end == "" ? long.MaxValue : ParseTime(end, index);
        if (min > max)
        {
            throw new QueryException(
                LocalizableText.Of("the range '{0}' ends before it starts. Expected the shorter time first.", text),
                index
            );
        }

        return new Query.Timed(element, min, max, text);
    }

    private static long ParseTime(string text, int index)
    {
        if (RunningTime.ParseSeconds(text) is { } seconds)
        {
            return seconds;
        }

        var reason = LocalizableText.Of(
            "'{0}' is no running time. Expected one such as >0:20:00, <90s or 10min..20min.",
            CleanText.Excerpt(text)
        );
        throw new QueryException(reason, index);
    }
}
