using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>Writes a result for reading in a terminal: a line for each record, then one for each archive.</summary>
internal static class ResultTable
{
    private const int MaxAdditionsShown = 20;
    private const int MaxDateLength = 26;
    private const int MaxIdentifierLength = 200;

    private static readonly string[] Headings = ["#", "Archive", "Date", "Title", "Identifier"];

    public static void Write(SearchResult result, TextWriter output)
    {
        if (result.Records.Count > 0)
        {
            var recordRows = result.Records.Select((found, index) => CreateRow(found, result.Offset + index + 1L));
            var lacksWords = result.Records.Any(found => found.MissingWords.Count > 0);
            WriteAligned(
                [
                    [.. Headings, lacksWords ? "Lacks" : ""],
                    .. recordRows,
                ],
                output
            );
            output.WriteLine();
        }

        WriteAligned([.. result.Outcomes.Select(outcome => new[] { outcome.Target.Id, Summarise(outcome) })], output);
        WriteAdditions(result, output);
        if (result.Outcomes.Count == 0)
        {
            output.WriteLine("No archive is configured. Add one with: opac target add ID FILE");
        }
    }

    private static string[] CreateRow(FoundRecord found, long position)
    {
        var record = found.Record;
        var archiveIds = found.Duplicates.Select(duplicate => duplicate.Target.Id).Prepend(found.Target.Id);
        var date = record.Date?.Text ?? record.FieldsIn(Element.Date).FirstOrDefault().Text ?? "";
        return
        [
            $"{position}",
            string.Join(", ", archiveIds),
            CleanText.Excerpt(date, MaxDateLength),
            CleanText.Excerpt(record.Title ?? "(no title)"),
            CleanText.Excerpt(record.Identifier, MaxIdentifierLength),
            string.Join(", ", found.MissingWords),
        ];
    }

    private static string Summarise(TargetOutcome outcome)
    {
        var parts = new List<string>();
        if (outcome.Total is { } total)
        {
            var hits = Plural.Of(total, "hit");
            parts.Add(outcome.IsTotalExact ? hits : $"about {hits}");
        }

        if (outcome.Message is not null)
        {
            parts.Add($"{outcome.StatusName}: {outcome.Message}");
        }

        return string.Join(", ", parts);
    }

    private static void WriteAdditions(SearchResult result, TextWriter output)
    {
        var additions = AdditionJson.FromExpansions(result.Outcomes.Select(outcome => outcome.Expansion));
        if (additions.Count == 0)
        {
            return;
        }

        var shown = string.Join(", ", additions.Take(MaxAdditionsShown).Select(addition => addition.Text));
        var rest = additions.Count > MaxAdditionsShown ? $", and {additions.Count - MaxAdditionsShown} more" : "";
        output.WriteLine($"Also searched for: {shown}{rest}");
    }

    /// <summary>Writes rows with each column padded to its widest cell.</summary>
    private static void WriteAligned(List<string[]> rows, TextWriter output)
    {
        if (rows.Count == 0)
        {
            return;
        }

        var widths = Enumerable.Range(0, rows[0].Length).Select(MeasureColumn).ToList();
        foreach (var row in rows)
        {
            var paddedCells = row.Zip(widths, (cell, width) => cell.PadRight(width));
            output.WriteLine(string.Join("  ", paddedCells).TrimEnd());
        }

        int MeasureColumn(int column) => rows.Max(row => row[column].Length);
    }
}
