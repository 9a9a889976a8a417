using System.Text.RegularExpressions;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries.Reading;

/// <summary>
/// Has a day that was typed as a word, such as <c>11.03.2014</c>, also searched as the date of a record.
/// </summary>
internal static partial class DateReadings
{
    /// <param name="notices">Receives a notice for each day that was found.</param>
    public static Query Add(Query query, List<Notice> notices) =>
        query switch
        {
            Query.And and => new Query.And([.. and.Parts.Select(part => Add(part, notices))]),
            Query.AndNot andNot => new Query.AndNot(Add(andNot.Wanted, notices), andNot.Unwanted),
            Query.Phrase { Element: null, UnquotedText: { } text } phrase => AddTo(phrase, text, notices),
            _ => query,
        };

    private static Query AddTo(Query.Phrase phrase, string typed, List<Notice> notices)
    {
        var day = Day().Match(typed).Groups["day"].Value;
        var dates = day == "" ? [] : ReadDay(day);
        if (dates.Count == 0)
        {
            return phrase;
        }

        var readings = string.Join(", ", dates.Select(date => date.Text));
        var message = LocalizableText.Of("“{0}” was also searched as a date: {1}.", day, readings);
        notices.Add(new Notice(NoticeCodes.ReadAsDate, message));

        var leaves = dates.Select(date => new Query.Dated(Element.Date, date.Days, date.Text));
        return Query.Synonyms([phrase, .. leaves]);
    }

    // Nobody writes the month first with dots. With slashes, both orders are searched.
    private static List<DateSpan> ReadDay(string text)
    {
        DayOrder[] orders = text.Contains('.') ? [DayOrder.DayFirst] : [DayOrder.DayFirst, DayOrder.MonthFirst];
        var dates = orders.Select(order => TypedDates.Parse(text, order)).OfType<DateSpan>();
        return [.. dates.DistinctBy(date => date.Text)];
    }

    [GeneratedRegex(@"^\W*(?<day>[0-9]{1,2}(?<separator>[./-])[0-9]{1,2}\k<separator>[0-9]{4})\W*\z")]
    private static partial Regex Day();
}
