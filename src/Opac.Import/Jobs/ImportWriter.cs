using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>
/// The writing half of an import: it stores each row, counts it in the report, and tells the observer.
/// </summary>
internal sealed class ImportWriter(
    SourceWriter store,
    IReadOnlyList<IRecordFile> files,
    ImportReport report,
    IImportObserver observer
)
{
    private readonly HashSet<string> possibleIdentifiers = [];

    /// <summary>The cells of the rows that were not read as records, but may be records.</summary>
    public IReadOnlySet<string> PossibleIdentifiers => possibleIdentifiers;

    public void Write(List<PreparedRow> batch)
    {
        store.Prefetch(batch.Select(row => row.Result.Record?.Identifier).OfType<string>());
        foreach (var row in batch)
        {
            WriteRow(row);
        }
    }

    private void WriteRow(PreparedRow row)
    {
        var result = row.Result;
        if (result.Warnings is not null)
        {
            foreach (var warning in result.Warnings)
            {
                Warn(row.Location, warning.Kind, warning.Text);
            }
        }

        possibleIdentifiers.UnionWith(result.PossibleIdentifiers.Select(CleanText.Of));
        if (result.Rejection is not null)
        {
            Reject(row);
        }

        if (result.DeletedIdentifier is { } deletedIdentifier)
        {
            store.Withdraw(deletedIdentifier);
        }

        if (result.Record is { } record && row.Body is { } body)
        {
            Put(row, record.Identifier, body);
        }
    }

    private void Reject(PreparedRow row)
    {
        report.RejectedCount++;
        observer.OnMessage($"{Describe(row.Location)}: rejected: {row.Result.Rejection}");
        observer.OnRejected(files[row.Location.FileIndex], row.Result);
    }

    private void Put(PreparedRow row, string identifier, byte[] body)
    {
        var repetition = store.Put(identifier, body, row.Location.Pack());
        if (repetition is null)
        {
            report.AddMissingElements(row.MissingElements);
            return;
        }

        report.RepeatedCount++;
        var earlierRow = Describe(RowLocation.Unpack(repetition.EarlierPosition));
        if (repetition.Replaced is not { } replaced)
        {
            Warn(row.Location, "duplicate row", $"it gives the same record as {earlierRow}.");
            return;
        }

        report.AddMissingElements(row.MissingElements);
        report.SubtractMissingElements(ImportReport.FindMissingElements(replaced));
        var warning =
            $"it has the identifier '{CleanText.Excerpt(identifier)}' of {earlierRow}, and replaces that record.";
        Warn(row.Location, "identifier used twice", warning);
    }

    private void Warn(RowLocation location, string kind, string text)
    {
        var count = report.WarningsByKind.GetValueOrDefault(kind) + 1;
        report.WarningsByKind[kind] = count;
        if (count <= ImportJob.MaxWarningsShownPerKind)
        {
            observer.OnMessage($"{Describe(location)}: warning: {text}");
        }
    }

    private string Describe(RowLocation location)
    {
        var file = files[location.FileIndex];
        return $"{file.Path}, {file.Unit} {location.Number}";
    }
}
