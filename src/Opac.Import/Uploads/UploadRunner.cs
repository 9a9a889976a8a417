using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.Extensions.Logging;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Import.Jobs;

namespace Opac.Import.Uploads;

/// <summary>Runs the imports of uploads in the background, and records their progress and end. Thread-safe.</summary>
internal sealed class UploadRunner(
    UploadDrafts drafts,
    UploadFiles files,
    UploadStates states,
    ActionLog actions,
    ILogger log
) : IDisposable
{
    private const int MaxCancellationPolls = 50;

    private static readonly TimeSpan CancellationPollInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(500);

    private readonly ConcurrentDictionary<string, UploadRun> runsByUploadId = new();

    /// <summary>Starts an upload's import, unless it is running already, and returns at once.</summary>
    /// <exception cref="OpacException">The draft has errors, or its target file has changed meanwhile.</exception>
    public void Start(Upload upload, Caller caller)
    {
        using var opened = drafts.Open(upload);
        drafts.RequireUnchangedTargetFile(upload);
        opened.RequireValid();
        RequireConsistentChoices(upload);

        var running = upload with
        {
            Stage = UploadStage.Running,
            Runs = upload.Runs + 1,
            Failure = null,
            Messages = [],
        };
        if (!states.TryStart(running))
        {
            return;
        }

        LogAction(caller, ActionKind.ImportStarted, running);
        var run = new UploadRun(files.RejectedRowsPathOf(running), opened.Catalogue.Settings);
        runsByUploadId[running.Id] = run;
        run.Completion = Task.Run(() => RunAsync(running, run, caller));
    }

    /// <summary>Cancels an upload's import, on whichever node it runs, and waits a moment for it to end.</summary>
    public async Task CancelAsync(Upload upload)
    {
        states.RequestCancellation(upload);
        runsByUploadId.GetValueOrDefault(upload.Id)?.Cancel();
        for (var poll = 0; poll < MaxCancellationPolls && IsRunning(upload); poll++)
        {
            await Task.Delay(CancellationPollInterval);
        }
    }

    /// <summary>Cancels the imports that run on this node, and waits for them to end.</summary>
    public void Dispose()
    {
        foreach (var run in runsByUploadId.Values)
        {
            run.Cancel();

            // Unlike Wait, WaitAny does not throw if the task has failed.
            Task.WaitAny(run.Completion);
        }
    }

    private static void RequireConsistentChoices(Upload upload)
    {
        if (upload.Updates && (upload.Replaces || upload.NarrowsMapping))
        {
            throw new RequestException(
                LocalizableText.Of("An update deletes no record and saves no mapping. Untick one of the boxes.")
            );
        }
    }

    private async Task RunAsync(Upload upload, UploadRun run, Caller caller)
    {
        var ended = await ImportAndSaveAsync(upload, run, caller);
        try
        {
            states.Save(ended with { Messages = [.. run.Messages.Select(message => files.HidePath(ended, message))] });
        }
        finally
        {
            runsByUploadId.TryRemove(upload.Id, out _);
        }
    }

    /// <summary>
    /// Imports the records and only then saves the target file, so that a cancelled import leaves no empty archive.
    /// </summary>
    /// <returns>The upload in its final stage.</returns>
    private async Task<Upload> ImportAndSaveAsync(Upload upload, UploadRun run, Caller caller)
    {
        try
        {
            var chosen = upload.NarrowsMapping ? drafts.Narrow(upload, run.Cancellation) : upload;
            var result = await ImportWithProgressAsync(chosen, run, caller);
            files.Share(upload, files.RejectedRowsPathOf(upload));

            // From here on the upload keeps its result, even if a later step fails.
            upload = upload with { Stage = UploadStage.Done, Result = result };
            LogAction(caller, ActionKind.Imported, upload);
            if (!result.KeepsTargetFile)
            {
                drafts.SaveIfChanged(chosen, caller);
            }

            files.DeleteUploadedFile(upload);
            return upload;
        }
        catch (OperationCanceledException)
        {
            return upload with { Stage = UploadStage.Cancelled };
        }
        catch (Exception exception)
        {
            log.LogError(
                StoreFailure.IfUnexpected(exception),
                "The import of {File} into {Archive} failed. {Cause}",
                upload.FileName,
                upload.Target,
                StoreFailure.Describe(exception)
            );
            var note = upload.Result is null ? "" : "The records are imported, but the target file is not saved. ";
            var failure = note + files.HidePath(upload, exception.Message);
            return upload with { Stage = UploadStage.Failed, Failure = failure };
        }
    }

    private async Task<UploadResult> ImportWithProgressAsync(Upload upload, UploadRun run, Caller caller)
    {
        var importing = Task.Factory.StartNew(
            () => Import(upload, run, caller),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        while (await Task.WhenAny(importing, Task.Delay(ProgressInterval)) != importing)
        {
            ReportProgress(upload, run);
        }

        return await importing;
    }

    private UploadResult Import(Upload upload, UploadRun run, Caller caller)
    {
        using (run)
        {
            using var opened = drafts.Open(drafts.ApplyStandIns(upload, run.Cancellation));
            var job = new ImportJob(opened.Catalogue, opened.Elements, run);
            var path = files.FetchUploadedFile(upload);
            var options = upload.ToImportOptions() with { Author = caller.User?.Name ?? upload.By };
            return Summarise(job.Run([path], options, run.Cancellation), upload);
        }
    }

    private UploadResult Summarise(ImportReport report, Upload upload) =>
        new(
            report.Counts.Added,
            report.Counts.Changed,
            report.Counts.Unchanged,
            report.Counts.Deleted,
            report.RejectedCount,
            Warnings: report.WarningsByKind.Values.Sum(),
            WithheldDeletions: report.ReasonNotToDelete is not null
        )
        {
            ChangeSet = report.ChangeSet,
            Incompleteness = report.Incompleteness is { } sentence ? files.HidePath(upload, sentence) : null,
            Conflicts = report.ConflictCount,
            Withdrawn = report.WithdrawnCount,
            KeepsTargetFile = !report.UsedWholeMapping,
        };

    private void ReportProgress(Upload upload, UploadRun run)
    {
        try
        {
            var isCancellationRequested = states.ReportProgress(upload, run.FractionDone);
            if (isCancellationRequested)
            {
                run.Cancel();
            }
        }
        catch (DbException)
        {
            // If the database is away, the import itself will say so.
        }
    }

    private bool IsRunning(Upload upload) => states.Find(upload.Id)?.Stage == UploadStage.Running;

    private void LogAction(Caller caller, ActionKind kind, Upload upload) =>
        actions.Add(caller, kind, $"{upload.FileName} → {upload.Target}");
}
