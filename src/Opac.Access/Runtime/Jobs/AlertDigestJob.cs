using Opac.Access.Alerts;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Access.Runtime.Jobs;

/// <summary>Matches the catalogues' changes against the profiles, and sends the digests that are due.</summary>
internal sealed class AlertDigestJob(AlertStore alerts, SiteReloader reloader, ILogger log)
    : AlertJob(alerts, reloader, log)
{
    public override string Name => "The alerts";

    protected override Task<AlertReport> RunPartAsync(AlertRun run, CancellationToken cancellation) =>
        run.MatchAndSendAsync(isForced: false, cancellation);
}
