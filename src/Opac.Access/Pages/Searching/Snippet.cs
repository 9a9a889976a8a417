using System.Globalization;
using Microsoft.AspNetCore.Html;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Access.Pages.Searching;

/// <summary>A value of a record, which is shown in part and with the query's words marked.</summary>
/// <param name="Marks">Where the query's words stand in the value's text, in order.</param>
internal sealed record Snippet(Field Value, List<Range> Marks)
{
    // This many characters of a long value stand before its first mark.
    private const int LeadLength = 70;

    // Some scripts have no spaces, so the start of a word is looked for only this far back.
    private const int MaxWordLength = 30;

    public bool HasMarks => Marks.Count > 0;

    private string Text => Value.Text;

    public static Snippet Mark(Field value, Highlighter highlighter) => new(value, highlighter.FindRanges(value));

    /// <summary>Shows the part of the value around its first mark, with an ellipsis wherever it is cut.</summary>
    public IHtmlContent ToHtml(int maxLength)
    {
        var start = FindStart(maxLength);
        var end = FindEnd(start, maxLength);
        var html = new HtmlContentBuilder();
        if (start > 0)
        {
            html.Append("… ");
        }

        var position = start;
        foreach (var mark in Marks)
        {
            if (mark.Start.Value < start || mark.Start.Value >= end)
            {
                continue;
            }

            var markEnd = Math.Min(mark.End.Value, end);
            html.Append(Text[position..mark.Start]);
            html.AppendHtml("<mark>").Append(Text[mark.Start..markEnd]).AppendHtml("</mark>");
            position = markEnd;
        }

        html.Append(Text[position..end]);
        if (end < Text.Length)
        {
            html.Append("…");
        }

        return html;
    }

    /// <summary>
    /// Starts at the beginning of the value, unless its first mark would then come late or be cut off.
    /// </summary>
    private int FindStart(int maxLength)
    {
        if (Text.Length <= maxLength || !HasMarks)
        {
            return 0;
        }

        var firstMark = Marks[0];
        if (firstMark.End.Value < maxLength - LeadLength)
        {
            return 0;
        }

        return FindWordStart(Math.Min(firstMark.Start.Value - LeadLength, Text.Length - maxLength));
    }

    /// <summary>Ends between two words, unless that would give up half of the room.</summary>
    private int FindEnd(int start, int maxLength)
    {
        if (Text.Length - start <= maxLength)
        {
            return Text.Length;
        }

        var limit = start + maxLength;
        var wordStart = FindWordStart(limit);
        return wordStart > start + (maxLength / 2) ? wordStart : FindCharacterStart(limit);
    }

    private int FindWordStart(int index)
    {
        if (index <= 0)
        {
            return 0;
        }

        var space = Text.LastIndexOf(' ', index, Math.Min(index, MaxWordLength));
        return space >= 0 ? space + 1 : FindCharacterStart(index);
    }

    /// <summary>Steps back to a position at which no letter is parted from its marks, as Thai has many.</summary>
    private int FindCharacterStart(int index)
    {
        var earliest = Math.Max(0, index - MaxWordLength);
        var start = index;
        while (start > earliest && char.GetUnicodeCategory(Text[start]) == UnicodeCategory.NonSpacingMark)
        {
            start--;
        }

        return char.IsLowSurrogate(Text[start]) ? start - 1 : start;
    }
}
