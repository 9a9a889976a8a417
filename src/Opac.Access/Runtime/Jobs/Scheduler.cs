using System.Collections.Concurrent;
using System.Data.Common;
using Opac.Access.Alerts;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Import.Harvest;
using Opac.Import.Vocabularies;
using Opac.Targets.Catalogue;

namespace Opac.Access.Runtime.Jobs;

/// <summary>Runs harvests, alerts and the exchange with the thesaurus's centre, when they are due. Their stored times make it catch up after a stop.</summary>
internal sealed class Scheduler(Installation installation, ILogger log) : IAsyncDisposable
{
    // Harvests wait for the network, but share the processor and the disk with searches.
    private const int MostAtOnce = 3;

    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<string, Task> running = new();
    private readonly CancellationTokenSource stop = new();
    private Task ticking = Task.CompletedTask;

    public bool IsHarvesting(TargetDefinition catalogue) => running.TryGetValue(catalogue.Id, out var task) && !task.IsCompleted;

    public void Start() => ticking = Task.Run(async () =>
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        do
        {
            Tick();
        }
        while (await timer.WaitForNextTickAsync(stop.Token));
    });

    /// <summary>Returns at once, and does nothing while that catalogue is being harvested.</summary>
    /// <param name="onlyIfDue">Whether another node's harvest, running or just ended, will do.</param>
    public void Harvest(LocalCatalogue catalogue, bool onlyIfDue = false) => Begin(catalogue.Definition.Id, async () =>
    {
        using var held = catalogue.Files.Store.Lock("harvest").TryAcquire();
        if (held is null || (onlyIfDue && !JobFor(catalogue).IsDue))
        {
            return;
        }

        var (counts, rejected, trouble) = await JobFor(catalogue).RunAsync(isFull: false, stop.Token);
        if (trouble is not null || counts.Added + counts.Changed + counts.Deleted + rejected > 0)
        {
            log.Log(
                trouble is null ? LogLevel.Information : LogLevel.Warning, "{Archive}: harvested {Added} added, {Changed} changed, {Deleted} deleted, {Rejected} rejected. {Cause}",
                catalogue.Definition.Id, counts.Added, counts.Changed, counts.Deleted, rejected, trouble);
        }
    });

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await ticking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAll(running.Values).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stop.Dispose();
    }

    private HarvestJob JobFor(LocalCatalogue catalogue) => new(catalogue, installation.Search, installation.Clock, installation.Sources);

    private void Tick()
    {
        foreach (var catalogue in installation.Archives.Select(archive => archive.Target).OfType<LocalCatalogue>().Where(one => !IsHarvesting(one.Definition)))
        {
            try
            {
                if (running.Count(work => !work.Value.IsCompleted && Ids.IsValid(work.Key)) < MostAtOnce && JobFor(catalogue).IsDue)
                {
                    Harvest(catalogue, onlyIfDue: true);
                }
            }
            catch (Exception fault)
            {
                Begin(catalogue.Definition.Id, () => Task.FromException(fault));
            }
        }

        // No archive has these ids.
        var alerts = new AlertRun(installation.Store.Alerts, installation.Site);
        Begin("The polling for alerts", async () => await ReportAsync(await alerts.PollAsync(isForced: false, stop.Token)));
        Begin("The alerts", async () => await ReportAsync(await alerts.FilterAndSendAsync(isForced: false, stop.Token)));
        if (installation.Site.Settings.Thesaurus.Centre is { Interval: { } interval } centre)
        {
            Begin("The thesaurus", () => installation.Store.Database.Claim("exchange", interval)
                ? new CentreClient(centre, installation.Search, installation.Store.Thesaurus).ExchangeAsync(stop.Token)
                : Task.CompletedTask, pause: interval < PauseAfterFault ? interval : null);
        }

        if (installation.Store.Location.IsShared)
        {
            Begin("The indexes", () => installation.CatchUpAsync(stop.Token));
        }
    }

    private Task ReportAsync(AlertReport report)
    {
        if (report.Matches + report.Sent > 0)
        {
            log.LogInformation("Alerts. New matches: {Matches}. Digests sent: {Sent}.", report.Matches, report.Sent);
        }

        report.Troubles.ToList().ForEach(trouble => log.LogWarning("Alerts will try again. {Cause}", trouble));
        return Task.Delay(report.Troubles.Count > 0 ? PauseAfterFault : TimeSpan.Zero, stop.Token);
    }

    private void Begin(string name, Func<Task> work, TimeSpan? pause = null)
    {
        async Task GuardedAsync()
        {
            try
            {
                await work();
            }
            catch (Exception fault) when (!stop.IsCancellationRequested)
            {
                log.LogError(StoreFailure.Unforeseen(fault), "{Name}: this failed, and will be tried again. {Cause}", name, StoreFailure.CauseOf(fault));
                await Task.Delay(pause ?? (fault is DbException || fault.InnerException is DbException ? PauseAfterFault / 10 : PauseAfterFault), stop.Token);
            }
        }

        lock (running)
        {
            running[name] = running.TryGetValue(name, out var earlier) && !earlier.IsCompleted ? earlier : Task.Run(GuardedAsync);
        }
    }
}
