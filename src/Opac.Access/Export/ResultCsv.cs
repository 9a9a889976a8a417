using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>Writes records as RFC 4180 CSV, with a column for each element.</summary>
internal static class ResultCsv
{
    private const string ValueSeparator = " | ";

    public static void Write(SearchResult result, TextWriter output)
    {
        var columns = FindUsedElements(result.Records);
        var hasDuplicates = result.Records.Any(found => found.Duplicates.Count > 0);

        var headings = CreateHeadings(columns);
        CsvText.WriteRow(hasDuplicates ? [.. headings, "alsoIn"] : headings, output);
        foreach (var found in result.Records)
        {
            var cells = CreateCells(found, columns);
            CsvText.WriteRow(hasDuplicates ? [.. cells, ListDuplicates(found)] : cells, output);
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
}
