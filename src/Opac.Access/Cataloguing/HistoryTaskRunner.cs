using System.Collections.Concurrent;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

namespace Opac.Access.Cataloguing;

/// <summary>
/// Runs <see cref="HistoryTask"/>s in the background, where they outlast the requests that start them. Thread-safe.
/// </summary>
internal sealed class HistoryTaskRunner(HistoryTaskStore store, ActionLog actions, ILogger log) : IAsyncDisposable
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(3);

    private readonly ConcurrentDictionary<Task, bool> runs = new();
    private readonly CancellationTokenSource stop = new();

    /// <summary>Starts a task unless that has been done, and waits a moment in case it is a short one.</summary>
    /// <param name="localizer">The language in which a failure is stored.</param>
    public async Task StartAsync(HistoryTask task, LocalCatalogue catalogue, Caller caller, Localizer localizer)
    {
        if (!store.TryAdd(task))
        {
            return;
        }

        var running = RunAsync(new HistoryTaskRun(task, catalogue, caller, actions), localizer);
        runs[running] = true;
        _ = running.ContinueWith(ended => runs.TryRemove(ended, out _), TaskScheduler.Default);
        await running.WaitAsync(MaxWait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Cancels the tasks that run on this node, and waits for them to end.</summary>
    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await Task.WhenAll(runs.Keys);
        stop.Dispose();
    }

    private async Task RunAsync(HistoryTaskRun run, Localizer localizer)
    {
        var cancellation = stop.Token;
        var working = Task.Factory.StartNew(
            () => RunToEnd(run, localizer, cancellation),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        while (await Task.WhenAny(working, Task.Delay(ProgressInterval)) != working)
        {
            TrySave(run.State);
        }

        TrySave(await working);
    }

    private HistoryTask RunToEnd(HistoryTaskRun run, Localizer localizer, CancellationToken cancellation)
    {
        try
        {
            var result = run.Run(cancellation);
            return run.State with { Result = result };
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return run.State with { IsAbandoned = true };
        }
        catch (OpacException exception) when (exception.LocalizableMessage is { } message)
        {
            return run.State with { Failure = localizer[message], FailureLanguage = localizer.LanguageTag };
        }
        catch (Exception exception)
        {
            var cause = StoreFailure.Describe(exception);
            log.LogError(
                StoreFailure.IfUnexpected(exception),
                "{Archive}: an undo or a decision on held deletions failed. {Cause}",
                run.State.Target,
                cause
            );
            return run.State with { Failure = cause, FailureLanguage = Localizer.English.LanguageTag };
        }
    }

    // The work does not depend on the site's database. If its end is not stored, the task shows as abandoned.
    private void TrySave(HistoryTask task)
    {
        try
        {
            store.Save(task);
        }
        catch (Exception exception) when (exception is OpacException || StoreFailure.IsStoreFailure(exception))
        {
            if (!task.IsRunning)
            {
                log.LogWarning(
                    "{Archive}: the console cannot show how an undo or a decision on held deletions ended. {Cause}",
                    task.Target,
                    StoreFailure.Describe(exception)
                );
            }
        }
    }
}
