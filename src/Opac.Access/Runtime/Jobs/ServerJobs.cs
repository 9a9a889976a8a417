using NodaTime;
using Opac.Aggregation.Site;
using Opac.Import.Uploads;

namespace Opac.Access.Runtime.Jobs;

/// <summary>The jobs that a web server runs. They start in two stages, and each stage has its own runner.</summary>
internal sealed class ServerJobs : IAsyncDisposable
{
    private readonly JobRunner housekeepingRunner;
    private readonly HousekeepingJob housekeeping;
    private readonly JobRunner scheduledRunner;
    private readonly IReadOnlyList<IJob> scheduledJobs;

    public ServerJobs(
        SiteStore store,
        SiteReloader reloader,
        SourceLoader sources,
        UploadImports uploads,
        IClock clock,
        ILogger log
    )
    {
        housekeepingRunner = new JobRunner(log);
        housekeeping = new HousekeepingJob(store, uploads, reloader, log);

        scheduledRunner = new JobRunner(log) { HoldTargets = reloader.HoldTargets };
        Harvests = new HarvestScheduler(scheduledRunner, reloader, sources, clock, log);
        scheduledJobs =
        [
            Harvests,
            new AlertPollingJob(store.Alerts, reloader, log),
            new AlertDigestJob(store.Alerts, reloader, log),
            new ThesaurusExchangeJob(store.Database, store.Thesaurus, reloader),
            new IndexCatchUpJob(store, sources),
            new HistoryExpiryJob(store, reloader, clock),
            new IncidentJob(store, reloader, sources, clock, log),
        ];
    }

    public HarvestScheduler Harvests { get; }

    /// <summary>Starts what is needed as soon as requests arrive.</summary>
    public void StartHousekeeping() => housekeepingRunner.Schedule([housekeeping], initialDelay: JobRunner.Interval);

    /// <summary>Starts the jobs that have to wait until the catalogues and vocabularies are loaded.</summary>
    public void StartScheduledJobs() => scheduledRunner.Schedule(scheduledJobs, initialDelay: TimeSpan.Zero);

    /// <summary>Stops the jobs. The query log is stored first, since a harvest may take a while to end.</summary>
    public async ValueTask DisposeAsync()
    {
        await housekeepingRunner.DisposeAsync();
        await scheduledRunner.DisposeAsync();
    }
}
