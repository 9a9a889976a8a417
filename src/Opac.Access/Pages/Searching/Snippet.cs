using Microsoft.AspNetCore.Html;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Access.Pages.Searching;

/// <summary>Part of a value, with the query's words marked.</summary>
internal sealed record Snippet(Field Value, List<Range> Marks)
{
    // How much of a long value stands before its first mark.
    private const int Lead = 70;

    public static Snippet Of(Field value, Highlighter highlighter) => new(value, highlighter.FindRanges(value));

    /// <summary>The description with the most marks; null when the record has none.</summary>
    public static Snippet? OfDescription(Record record, Highlighter highlighter) =>
        record.FieldsIn(Element.Description).Select(value => Of(value, highlighter)).MaxBy(snippet => snippet.Marks.Count);

    public IHtmlContent ToHtml(int length)
    {
        var text = Value.Text;
        var start = text.Length <= length || Marks is not [var first, ..] || first.End.Value < length - Lead ? 0 : WordStart(Math.Min(first.Start.Value - Lead, text.Length - length));
        var end = text.Length - start <= length ? text.Length : WordStart(start + length) is var cut && cut > start + (length / 2) ? cut : LetterStart(start + length);
        var html = new HtmlContentBuilder().Append(start > 0 ? "… " : "");
        foreach (var mark in Marks.Where(mark => mark.Start.Value >= start && mark.Start.Value < end).ToList())
        {
            var markEnd = Math.Min(mark.End.Value, end);
            html.Append(text[start..mark.Start]).AppendHtml("<mark>").Append(text[mark.Start..markEnd]).AppendHtml("</mark>");
            start = markEnd;
        }

        return html.Append(text[start..end]).Append(end < text.Length ? "…" : "");
    }

    // Some scripts have no spaces, so a word is looked for only nearby.
    private int WordStart(int index) => index <= 0 ? 0 : Value.Text.LastIndexOf(' ', index, Math.Min(index, 30)) is >= 0 and var space ? space + 1 : LetterStart(index);

    private int LetterStart(int index) => char.IsLowSurrogate(Value.Text[index]) ? index - 1 : index;
}
