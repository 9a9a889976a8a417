using Opac.Aggregation.Site;
using Opac.Aggregation.Storage;
using Opac.Import.Uploads;

namespace Opac.Access.Runtime.Jobs;

/// <summary>Stores the query log as it comes, and now and then deletes what has been kept long enough.</summary>
internal sealed class HousekeepingJob(SiteStore store, UploadImports uploads, SiteReloader reloader, ILogger log) : IJob
{
    private const int RunsBetweenSweeps = 600;

    private int runsUntilSweep;
    private bool isFailing;
    private bool hasWarnedOfClock;

    public string Name => "The housekeeping";

    public Task RunAsync(CancellationToken cancellation)
    {
        try
        {
            store.Queries.Flush();
            SweepIfDue();
            isFailing = false;
        }
        catch (Exception exception)
        {
            // Searches go on without the housekeeping. Its next run tries again without a pause, so only the first of
            // a row of failures is logged.
            if (!isFailing)
            {
                LogFailure(exception);
            }

            isFailing = true;
        }

        return Task.CompletedTask;
    }

    /// <summary>Runs once more, so that the last searches are not missing from the query log.</summary>
    public Task FinishAsync() => RunAsync(CancellationToken.None);

    private void SweepIfDue()
    {
        if (runsUntilSweep > 0)
        {
            runsUntilSweep--;
            return;
        }

        runsUntilSweep = RunsBetweenSweeps;
        if (!CheckClock())
        {
            return;
        }

        store.Queries.DeleteOlderThan(reloader.Current.Settings.QueryLogDays);
        store.Tokens.DeleteExpired();
        uploads.DeleteExpired();
        store.DeleteOldScratch();
    }

    /// <returns>Whether the clock can be trusted to tell what is old.</returns>
    private bool CheckClock()
    {
        var isTrustworthy = new ClockWatch(store.Database).IsTrustworthy();
        if (!isTrustworthy && !hasWarnedOfClock)
        {
            log.LogWarning(
                "The clock is months ahead of when a server last ran. In case it is wrong, nothing is deleted for "
                    + "its age in the first {Days} days.",
                ClockWatch.WaitingDays
            );
        }

        hasWarnedOfClock = !isTrustworthy;
        return isTrustworthy;
    }

    private void LogFailure(Exception exception) =>
        log.LogError(
            StoreFailure.IfUnexpected(exception),
            "The query log or the data folder could not be tidied. {Cause}",
            StoreFailure.Describe(exception)
        );
}
