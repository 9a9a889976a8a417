using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>Records as RFC 4180 CSV, with a column for each element.</summary>
internal static class ResultCsv
{
    public static void Write(SearchResult result, TextWriter output)
    {
        var (columns, hasTwins) = (ColumnsOf(result.Records), result.Records.Any(found => found.AlsoIn.Count > 0));
        CsvText.WriteRow([.. Headings(columns), .. hasTwins ? (string[])["alsoIn"] : []], output);
        foreach (var found in result.Records)
        {
            string[] twins = hasTwins ? [string.Join(" | ", found.AlsoIn.Select(twin => $"{twin.Target.Id}: {twin.Record.Identifier}"))] : [];
            CsvText.WriteRow([.. Cells(found, columns), .. twins], output);
        }
    }

    /// <summary>The elements that the records use.</summary>
    public static List<Element> ColumnsOf(IEnumerable<FoundRecord> records) =>
        [.. records.SelectMany(found => found.Record.Fields).Select(field => field.Element).Distinct().OrderBy(element => element.Rank)];

    public static string[] Headings(IEnumerable<Element> columns) => ["target", "id", .. columns.Select(element => element.Name)];

    public static string[] Cells(FoundRecord found, IEnumerable<Element> columns)
    {
        var values = found.Record.Fields.ToLookup(field => field.Element, field => field.TextWithRole);
        return [found.Target.Id, found.Record.Identifier, .. columns.Select(element => string.Join(" | ", values[element]))];
    }
}
