using System.Collections.Concurrent;
using System.Text;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Import.Files.Grids;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Uploads;

/// <summary>One upload's import while it runs: its progress, its messages, and the file of its rejected rows.</summary>
internal sealed class UploadRun(string rejectedPath, CatalogueSettings settings) : IImportObserver, IDisposable
{
    private const int MostMessages = 100;

    private readonly ConcurrentQueue<string> messages = new();
    private readonly CancellationTokenSource stop = new();
    private StreamWriter? rejected;

    public CancellationToken Cancellation => stop.Token;

    /// <summary>From 0 to 1. Reading and indexing are a half each.</summary>
    public double Part { get; private set; }

    public IReadOnlyList<string> Messages => [.. messages];

    public Task Ended { get; set; } = Task.CompletedTask;

    public void Cancel() => stop.Cancel();

    public void Progress(string step, double part) => Part = Math.Max(Part, (part + (step == ImportJob.IndexingStep ? 1 : 0)) / 2);

    public void Tell(string message)
    {
        if (messages.Count < MostMessages)
        {
            messages.Enqueue(message);
        }
    }

    // The row's own columns come first, so that the mended file can be imported with the same target file.
    public void Rejected(IRecordFile file, ReadResult reading)
    {
        var (table, row, width) = (file.Table, reading.Row ?? new Row(reading.Number, []), file.Table?.Width ?? 0);
        if (rejected is null)
        {
            rejected = new StreamWriter(rejectedPath, append: false, settings.Encoding ?? new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));
            if (table is not { Headings: null })
            {
                CsvText.WriteRow([.. table?.Headings?.All ?? [], $"rejected {file.Unit}", "reason"], rejected, settings.Separator ?? ',');
            }
        }

        var cells = row.Cells.Concat(Enumerable.Repeat("", width)).Take(width);
        CsvText.WriteRow([.. cells, $"{row.Number}", reading.Rejection!, .. row.Cells.Skip(width), .. row.Line is null ? [] : new[] { row.Line }], rejected, settings.Separator ?? ',');
    }

    // The token source stays, since Cancel may still be pressed.
    public void Dispose() => rejected?.Dispose();
}
