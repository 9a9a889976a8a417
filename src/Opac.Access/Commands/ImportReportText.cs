using Opac.Access.Cataloguing;
using Opac.Aggregation.Text;
using Opac.Import.Files.Tables;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Commands;

/// <summary>Writes what an import or a harvest has done, for the terminal.</summary>
internal static class ImportReportText
{
    public const string UpdateAdvice = "To change only the elements whose columns a file has, import it with --update.";

    private const int MinLabelWidth = 11;
    private const int CountWidth = 9;

    public static void Write(ImportReport report, string catalogueId, bool isDryRun, TextWriter output)
    {
        foreach (var file in report.Files)
        {
            output.WriteLine($"Read {file.Path} ({file.Description}).");
        }

        if (isDryRun)
        {
            output.WriteLine($"Dry run: nothing was changed. An import into '{catalogueId}' would give:");
        }
        else
        {
            output.WriteLine($"Imported into '{catalogueId}':");
        }

        WriteCounts(report.Counts, report.RejectedCount, output);
        if (report.RepeatedCount > 0)
        {
            var rows = Plural.Of(report.RepeatedCount, "row");
            output.WriteLine($"{rows} had the identifier of an earlier row; the later one counts.");
        }

        if (report.ReasonNotToDelete is { } reason)
        {
            output.WriteLine($"Nothing is deleted, because {reason}");
        }

        if (report.AbsentColumns.Count > 0)
        {
            var columns = TableRules.NameColumns(report.AbsentColumns);
            output.WriteLine($"The changed records keep nothing from the absent {columns}. {UpdateAdvice}");
        }

        foreach (var sentence in EditSummary.DescribeEdits(report))
        {
            output.WriteLine(sentence);
        }

        if (report.ChangeSet is { } changeSet)
        {
            output.WriteLine(HistoryText.AdviseUndo(changeSet, catalogueId));
        }

        WriteWarningCounts(report.WarningsByKind, output);
        WriteMissingElements(report, output);
    }

    public static void WriteCounts(ChangeCounts counts, long rejectedCount, TextWriter output)
    {
        List<CountRow> rows =
        [
            new("added", counts.Added),
            new("changed", counts.Changed),
            new("unchanged", counts.Unchanged),
            new("deleted", counts.Deleted),
            new("rejected", rejectedCount),
        ];
        WriteTable(rows, output);
    }

    private static void WriteWarningCounts(Dictionary<string, long> warningsByKind, TextWriter output)
    {
        const int MaxShown = ImportJob.MaxWarningsShownPerKind;
        if (warningsByKind.Count == 0)
        {
            return;
        }

        var wereAllShown = warningsByKind.Values.All(count => count <= MaxShown);
        output.WriteLine(wereAllShown ? "Warnings:" : $"Warnings (the first {MaxShown} of each kind were shown):");
        WriteTable([.. warningsByKind.Select(kind => new CountRow(kind.Key, kind.Value))], output);
    }

    private static void WriteMissingElements(ImportReport report, TextWriter output)
    {
        var records = Plural.Of(report.RecordCount, "record");
        output.WriteLine($"Of these {records}, so many lack an element that exchange between archives expects:");

        var elements = ImportReport.ExpectedElements;
        var rows = elements.Zip(report.MissingCounts, (element, count) => new CountRow(element.Name, count));
        WriteTable([.. rows], output);
    }

    private static void WriteTable(List<CountRow> rows, TextWriter output)
    {
        var labelWidth = Math.Max(MinLabelWidth, rows.Max(row => row.Label.Length));
        foreach (var row in rows)
        {
            output.WriteLine($"  {row.Label.PadRight(labelWidth)} {row.Count, CountWidth}");
        }
    }

    private sealed record CountRow(string Label, long Count);
}
