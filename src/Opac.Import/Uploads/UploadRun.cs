using System.Collections.Concurrent;
using Opac.Import.Files;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Uploads;

/// <summary>Follows one upload's import while it runs: its progress, its messages and its rejected rows.</summary>
internal sealed class UploadRun(string rejectedRowsPath, CatalogueSettings settings) : IImportObserver, IDisposable
{
    private const int MaxMessages = 100;

    private readonly ConcurrentQueue<string> messages = new();
    private readonly CancellationTokenSource cancellationSource = new();
    private readonly RejectedRowsWriter rejectedRows = new(rejectedRowsPath, settings);

    public CancellationToken Cancellation => cancellationSource.Token;

    /// <summary>The progress from 0 to 1, of which reading and indexing are a half each.</summary>
    public double FractionDone { get; private set; }

    /// <summary>The import's first warnings and rejections.</summary>
    public IReadOnlyList<string> Messages => [.. messages];

    /// <summary>Completes when the import has ended and its final stage is saved.</summary>
    public Task Completion { get; set; } = Task.CompletedTask;

    public void Cancel() => cancellationSource.Cancel();

    public void OnProgress(string step, double share)
    {
        const int StepCount = 2;
        var finishedSteps = step == ImportJob.IndexingStep ? 1 : 0;
        FractionDone = Math.Max(FractionDone, (finishedSteps + share) / StepCount);
    }

    public void OnMessage(string message)
    {
        if (messages.Count < MaxMessages)
        {
            messages.Enqueue(message);
        }
    }

    public void OnRejected(IRecordFile file, ReadResult result) => rejectedRows.Write(file, result);

    // The token source is not disposed, since someone may still cancel the run.
    public void Dispose() => rejectedRows.Dispose();
}
