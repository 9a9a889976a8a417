using Opac.Access.Alerts;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Access.Runtime.Jobs;

/// <summary>
/// Asks live archives for the profiles' new hits. It is a job of its own, so that a slow archive delays no digest.
/// </summary>
internal sealed class AlertPollingJob(AlertStore alerts, SiteReloader reloader, ILogger log)
    : AlertJob(alerts, reloader, log)
{
    public override string Name => "The polling for alerts";

    protected override Task<AlertReport> RunPartAsync(AlertRun run, CancellationToken cancellation) =>
        run.PollAsync(isForced: false, cancellation);
}
