using Opac.Aggregation.Storage;

namespace Opac.Access.Runtime.Jobs;

/// <summary>
/// Runs jobs side by side on the thread pool. A job that throws is logged, and rests before it runs again. Disposing
/// of the runner cancels its jobs and waits for them, so jobs that start and stop together share one. Thread-safe.
/// </summary>
internal sealed class JobRunner(ILogger log) : IAsyncDisposable
{
    private static readonly TimeSpan PauseAfterDatabaseFailure = TimeSpan.FromSeconds(6);

    private readonly Lock runsLock = new();
    private readonly Dictionary<string, Task> latestRuns = [];
    private readonly CancellationTokenSource stop = new();
    private IReadOnlyList<IJob> scheduledJobs = [];
    private Task ticking = Task.CompletedTask;

    /// <summary>How often each scheduled job is started, unless it is still running.</summary>
    public static TimeSpan Interval { get; } = TimeSpan.FromSeconds(1);

    public static TimeSpan DefaultPauseAfterFailure { get; } = TimeSpan.FromMinutes(1);

    /// <summary>Is called before each run, to keep the archives that it uses open across a reload.</summary>
    public Func<IDisposable>? HoldTargets { get; init; }

    /// <summary>Starts to run these jobs at every <see cref="Interval"/>. A runner is given its jobs once.</summary>
    public void Schedule(IReadOnlyList<IJob> jobs, TimeSpan initialDelay)
    {
        scheduledJobs = jobs;
        ticking = TickAsync(initialDelay);
    }

    /// <summary>Starts one run of a job and returns. It does nothing while a job of that name is running.</summary>
    public void Start(IJob job)
    {
        lock (runsLock)
        {
            if (!stop.IsCancellationRequested && !IsRunning(job.Name))
            {
                latestRuns[job.Name] = Task.Run(() => RunGuardedAsync(job));
            }
        }
    }

    /// <summary>Tells whether a job of that name is running, or resting after a failure.</summary>
    public bool IsRunning(string name)
    {
        lock (runsLock)
        {
            return latestRuns.TryGetValue(name, out var run) && !run.IsCompleted;
        }
    }

    /// <summary>Counts the jobs that are running or resting, among those with a matching name.</summary>
    public int CountRunning(Func<string, bool> matchesName)
    {
        lock (runsLock)
        {
            return latestRuns.Count(run => !run.Value.IsCompleted && matchesName(run.Key));
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (stop.IsCancellationRequested)
        {
            return;
        }

        await stop.CancelAsync();
        await ticking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await WhenAllRunsEnd().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var job in scheduledJobs)
        {
            await job.FinishAsync();
        }

        stop.Dispose();
    }

    private static TimeSpan ChoosePauseAfter(Exception exception) =>
        StoreFailure.IsFromDatabase(exception) ? PauseAfterDatabaseFailure : DefaultPauseAfterFailure;

    private async Task TickAsync(TimeSpan initialDelay)
    {
        await Task.Delay(initialDelay, stop.Token);
        using var timer = new PeriodicTimer(Interval);
        do
        {
            foreach (var job in scheduledJobs)
            {
                Start(job);
            }
        } while (await timer.WaitForNextTickAsync(stop.Token));
    }

    private async Task RunGuardedAsync(IJob job)
    {
        try
        {
            using var hold = HoldTargets?.Invoke();
            await job.RunAsync(stop.Token);
        }
        catch (Exception exception) when (!stop.IsCancellationRequested)
        {
            log.LogError(
                StoreFailure.IfUnexpected(exception),
                "{Name}: this failed, and will be tried again. {Cause}",
                job.Name,
                StoreFailure.Describe(exception)
            );

            // The pause is part of the run, so the job is not started again until it is over.
            await Task.Delay(job.PauseAfterFailure ?? ChoosePauseAfter(exception), stop.Token);
        }
    }

    private Task WhenAllRunsEnd()
    {
        lock (runsLock)
        {
            return Task.WhenAll(latestRuns.Values);
        }
    }
}
