using Opac.Access.Alerts;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Access.Runtime.Jobs;

/// <summary>Runs one part of the work on alerts and logs what came of it. It rests if anything has failed.</summary>
internal abstract class AlertJob(AlertStore alerts, SiteReloader reloader, ILogger log) : IJob
{
    public abstract string Name { get; }

    public async Task RunAsync(CancellationToken cancellation)
    {
        var report = await RunPartAsync(new AlertRun(alerts, reloader.Current), cancellation);
        if (report.Matches + report.Sent > 0)
        {
            log.LogInformation("Alerts. New matches: {Matches}. Digests sent: {Sent}.", report.Matches, report.Sent);
        }

        foreach (var failure in report.Failures)
        {
            log.LogWarning("Alerts will try again. {Cause}", failure);
        }

        if (report.Failures.Count > 0)
        {
            await Task.Delay(JobRunner.DefaultPauseAfterFailure, cancellation);
        }
    }

    protected abstract Task<AlertReport> RunPartAsync(AlertRun run, CancellationToken cancellation);
}
