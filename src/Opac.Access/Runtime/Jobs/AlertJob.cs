using Opac.Access.Alerts;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Access.Runtime.Jobs;

/// <summary>Runs one part of the work on alerts and logs what came of it. It rests if anything has failed.</summary>
internal abstract class AlertJob(AlertStore alerts, SiteReloader reloader, ILogger log) : IJob
{
    private IReadOnlyCollection<long> deferredUsers = [];

    public abstract string Name { get; }

    public async Task RunAsync(CancellationToken cancellation)
    {
        var report = await RunPartAsync(new AlertRun(alerts, reloader.Current), cancellation);
        if (report.Matches + report.Sent > 0)
        {
            log.LogInformation("Alerts. New matches: {Matches}. Digests sent: {Sent}.", report.Matches, report.Sent);
        }

        LogNewlyDeferred(report.DeferredUsers);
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

    private void LogNewlyDeferred(IReadOnlyCollection<long> userIds)
    {
        foreach (var userId in userIds.Except(deferredUsers))
        {
            var name = alerts.FindOwner(userId)?.User?.Name;
            log.LogWarning("The profiles of {User} take long, so that user's alerts come late.", name);
        }

        deferredUsers = userIds;
    }
}
