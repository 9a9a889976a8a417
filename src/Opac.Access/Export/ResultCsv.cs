using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>Writes records as RFC 4180 CSV, with a column for each element.</summary>
internal static class ResultCsv
{
    private const string ValueSeparator = " | ";

    private static readonly ExtraColumn[] ExtraColumns =
    [
        new("alsoIn", ListDuplicates),
        new("missingWords", found => string.Join(ValueSeparator, found.MissingWords)),
    ];

    public static void Write(SearchResult result, TextWriter output)
    {
        var columns = FindUsedElements(result.Records);
        var extraColumns = Array.FindAll(ExtraColumns, column => column.IsUsedBy(result.Records));

        CsvText.WriteRow([.. CreateHeadings(columns), .. extraColumns.Select(column => column.Heading)], output);
        foreach (var found in result.Records)
        {
            var extraCells = extraColumns.Select(column => column.CreateCell(found));
            CsvText.WriteRow([.. CreateCells(found, columns), .. extraCells], output);
        }
    }

    /// <summary>Finds the elements that the records use, in the order of their columns.</summary>
    public static List<Element> FindUsedElements(IEnumerable<FoundRecord> records)
    {
        var elements = records.SelectMany(found => found.Record.Fields).Select(field => field.Element);
        return [.. elements.Distinct().OrderBy(element => element.Rank)];
    }

    public static string[] CreateHeadings(IEnumerable<Element> columns) =>
        ["target", "id", .. columns.Select(element => element.Name)];

    public static string[] CreateCells(FoundRecord found, IEnumerable<Element> columns)
    {
        var valuesByElement = found.Record.Fields.ToLookup(field => field.Element, field => field.TextWithRole);
        var elementCells = columns.Select(element => string.Join(ValueSeparator, valuesByElement[element]));
        return [found.Target.Id, found.Record.Identifier, .. elementCells];
    }

    private static string ListDuplicates(FoundRecord found)
    {
        var references = found.Duplicates.Select(duplicate => $"{duplicate.Target.Id}: {duplicate.Record.Identifier}");
        return string.Join(ValueSeparator, references);
    }

    /// <summary>A column for what the search says of a record. It is left out where it would be empty.</summary>
    private sealed record ExtraColumn(string Heading, Func<FoundRecord, string> CreateCell)
    {
        public bool IsUsedBy(IEnumerable<FoundRecord> records) => records.Any(found => CreateCell(found) != "");
    }
}
