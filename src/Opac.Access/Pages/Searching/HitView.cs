using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Searching;

/// <summary>The values of a record that the list of hits shows, with the query's words marked.</summary>
internal sealed class HitView(Record record, Highlighter highlighter)
{
    private const int MaxReasons = 3;

    public Snippet? Title { get; } = MarkValues(record, Element.Title, highlighter).FirstOrDefault();

    public Snippet? Series { get; } = MarkValues(record, Element.Series, highlighter).FirstOrDefault();

    /// <summary>The description with the most marks, or null if the record has none.</summary>
    public Snippet? Description { get; } =
        MarkValues(record, Element.Description, highlighter).MaxBy(snippet => snippet.Marks.Count);

    /// <summary>The record's first type and its first length, as far as it has them.</summary>
    public IEnumerable<Field> Facts =>
        record.FieldsIn(Element.Type).Take(1).Concat(record.FieldsIn(Element.Extent).Take(1));

    /// <summary>Finds the first few of the other values that explain the hit, grouped by their element.</summary>
    public IEnumerable<IGrouping<Element, Snippet>> FindReasons()
    {
        var snippets = record.Fields.Where(MayBeReason).Select(value => Snippet.Mark(value, highlighter));
        return snippets.Where(snippet => snippet.HasMarks).Take(MaxReasons).GroupBy(snippet => snippet.Value.Element);
    }

    private static IEnumerable<Snippet> MarkValues(Record record, Element element, Highlighter highlighter) =>
        record.FieldsIn(element).Select(value => Snippet.Mark(value, highlighter));

    private bool MayBeReason(Field value)
    {
        if (value == Title?.Value || value == Series?.Value || Element.Description.Covers(value.Element))
        {
            return false;
        }

        // A web address often just repeats the title.
        return Title is not { HasMarks: true } || WebAddress.ParseOrNull(value.Text) is null;
    }
}
