using System.Text.Json;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// The stored format in which the inbox keeps a record's main elements: a JSON array that holds, for each value, an
/// array of its element's name and its text.
/// </summary>
internal static class RecordSummary
{
    private const int MaxValuesPerElement = 5;
    private const int MaxValueLength = 400;

    private static readonly string[] MainElements =
    [
        "title",
        "creator",
        "subject",
        "description",
        "publisher",
        "date",
        "type",
    ];

    public static string Encode(Record record)
    {
        var fields = record.Fields.Where(IsMain).GroupBy(field => field.Element).SelectMany(TakeFirstValues);
        var pairs = fields.Select(field => new[] { field.Element.Name, CleanText.Excerpt(field.Text, MaxValueLength) });
        return JsonSerializer.Serialize(pairs);
    }

    public static Record Decode(string identifier, string summary)
    {
        var pairs = JsonSerializer.Deserialize<string[][]>(summary)!;
        return new Record(identifier, pairs.Select(pair => new Field(Element.FromName(pair[0]), pair[1])));
    }

    private static bool IsMain(Field field) =>
        MainElements.Contains(field.Element.BaseName) || field.Element == Element.Series;

    private static IEnumerable<Field> TakeFirstValues(IGrouping<Element, Field> values) =>
        values.Take(values.Key == Element.Description ? 1 : MaxValuesPerElement);
}
