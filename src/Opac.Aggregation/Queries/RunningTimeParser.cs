using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Reads a comparison or a range of running times, such as <c>&gt;0:20:00</c> or <c>10min..20min</c>.</summary>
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

        var (min, max) = text switch
        {
            ['>', '=', .. var time] => (ParseTime(time, index), long.MaxValue),
            ['>', .. var time] => (ParseTime(time, index) + 1, long.MaxValue),
            ['<', '=', .. var time] => (0, ParseTime(time, index)),
            ['<', .. var time] => (0, ParseTime(time, index) - 1),
            _ => ParseRange(text, index),
        };
        return min < 0 ? null : new Query.Timed(element, min, max, text);
    }

    /// <returns>A negative minimum if the text is no range.</returns>
    private static (long Min, long Max) ParseRange(string text, int index)
    {
        if (text.Split(RangeOperator) is not [var start, var end] || !text.Any(char.IsAsciiDigit))
        {
            return (-1, -1);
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

        return (min, max);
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
