using Opac.Aggregation.Site;
using Opac.Import.Uploads;

namespace Opac.Access.Runtime.Jobs;

/// <summary>Stores the query log as it comes, and now and then deletes what has been kept long enough.</summary>
internal sealed class HousekeepingJob(SiteStore store, UploadImports uploads, SiteReloader reloader, ILogger log) : IJob
{
    private const int RunsBetweenSweeps = 600;

    private int runCount;

    public string Name => "The housekeeping";

    public Task RunAsync(CancellationToken cancellation)
    {
        var isSweepDue = runCount % RunsBetweenSweeps == 0;
        runCount++;
        try
        {
            store.Queries.Flush();
            if (isSweepDue)
            {
                Sweep();
            }
        }
        catch (Exception exception)
        {
            // Searches go on without the housekeeping, and its next run tries again without a pause.
            log.LogError(exception, "The query log or the data folder could not be tidied");
        }

        return Task.CompletedTask;
    }

    /// <summary>Runs once more, so that the last searches are not missing from the query log.</summary>
    public Task FinishAsync() => RunAsync(CancellationToken.None);

    private void Sweep()
    {
        store.Queries.DeleteOlderThan(reloader.Current.Settings.QueryLogDays);
        uploads.DeleteExpired();
        store.DeleteOldScratch();
    }
}
