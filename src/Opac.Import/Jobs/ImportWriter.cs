using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>
/// The writing half of an import: it stores each row, counts it in the report, and tells the observer.
/// </summary>
internal sealed class ImportWriter(
    SourceWriter store,
    RowScreen screen,
    IReadOnlyList<IRecordFile> files,
    ImportReport report,
    IImportObserver observer
)
{
    public void Write(List<PreparedRow> batch, CancellationToken cancellation)
    {
        var identifiers = batch.Select(row => row.Result.Record?.Identifier).OfType<string>();
        if (batch.Exists(row => row.Result.Scope is not null))
        {
            store.PrefetchLayers([.. identifiers]);
        }
        else
        {
            store.Prefetch(identifiers);
        }

        foreach (var row in batch)
        {
            var screened = screen.Screen(row.Result, row.Location.FileIndex, cancellation);
            WriteRow(ReferenceEquals(screened, row.Result) ? row : PreparedRow.Of(row.Location, screened));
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

        if (result.Rejection is not null)
        {
            Reject(row);
        }

        if (result.DeletedIdentifier is { } deletedIdentifier)
        {
            store.Withdraw(deletedIdentifier);
        }

        if (result.Record is not { } record || row.Body is not { } body)
        {
            return;
        }

        if (result.Scope is not null && store.LacksSource(record.Identifier))
        {
            store.CorrectHandMade(record, row.Location.Pack());
            report.AddMissingElements(row.MissingElements);
            return;
        }

        Put(row, record.Identifier, body);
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
        var effect = row.Result.Scope is null ? "replaces that record" : "updates that record again";
        var warning = $"it has the identifier '{CleanText.Excerpt(identifier)}' of {earlierRow}, and {effect}.";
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
