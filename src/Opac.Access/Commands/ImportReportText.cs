using Opac.Aggregation.Text;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Commands;

internal static class ImportReportText
{
    public static void Write(ImportReport report, string target, bool isDryRun, TextWriter output)
    {
        report.Files.ForEach(file => output.WriteLine($"Read {file.Path} ({file.Description})."));
        output.WriteLine(isDryRun ? $"Dry run: nothing was changed. An import into '{target}' would give:" : $"Imported into '{target}':");
        WriteCounts(report.Counts, report.RejectedCount, output);
        if (report.RepeatedCount > 0)
        {
            output.WriteLine($"{Plural.Of(report.RepeatedCount, "row")} had the identifier of an earlier row; the later one counts.");
        }

        if (report.ReasonNotToDelete is { } reason)
        {
            output.WriteLine($"Nothing is deleted, because {reason}");
        }

        if (report.WarningsByKind.Count > 0)
        {
            var isCut = report.WarningsByKind.Values.Any(count => count > ImportJob.MaxWarningsShownPerKind);
            output.WriteLine(isCut ? $"Warnings (the first {ImportJob.MaxWarningsShownPerKind} of each kind were shown):" : "Warnings:");
            WriteCounts([.. report.WarningsByKind.Select(kind => (kind.Key, kind.Value))], output);
        }

        output.WriteLine($"Of these {Plural.Of(report.RecordCount, "record")}, so many lack an element that exchange between archives expects:");
        WriteCounts([.. ImportReport.ExpectedElements.Zip(report.MissingCounts, (element, count) => (element.Name, count))], output);
    }

    public static void WriteCounts(ChangeCounts counts, long rejected, TextWriter output) =>
        WriteCounts([("added", counts.Added), ("changed", counts.Changed), ("unchanged", counts.Unchanged), ("deleted", counts.Deleted), ("rejected", rejected)], output);

    private static void WriteCounts(List<(string Label, long Count)> counts, TextWriter output)
    {
        var width = Math.Max(11, counts.Max(line => line.Label.Length));
        counts.ForEach(line => output.WriteLine($"  {line.Label.PadRight(width)} {line.Count,9}"));
    }
}
