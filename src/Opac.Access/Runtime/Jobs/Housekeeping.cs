namespace Opac.Access.Runtime.Jobs;

/// <summary>Stores the query log as it comes, and drops what has been kept long enough.</summary>
internal sealed class Housekeeping(Installation installation, ILogger<Housekeeping> log) : BackgroundService
{
    private const int TicksBetweenSweeps = 600;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        for (var tick = 0; !stoppingToken.IsCancellationRequested; tick++)
        {
            await Task.Delay(TimeSpan.FromSeconds(1), stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            try
            {
                installation.Store.Queries.Flush();
                if (tick % TicksBetweenSweeps == 0)
                {
                    installation.Store.Queries.Forget(installation.Site.Settings.QueryLogDays);
                    installation.Uploads.DeleteOld();
                    installation.Store.DeleteOldScratch();
                }
            }
            catch (Exception fault)
            {
                // Searches go on without it.
                log.LogError(fault, "The query log or the data folder could not be tidied");
            }
        }
    }
}
