using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Site.Settings;

namespace Opac.Access.Alerts;

/// <summary>The periodic work of alerts. Whoever holds its lock does it, so several processes never send twice.</summary>
/// <param name="waiting">Called if another holds the lock. Null in the server, which then leaves the work to that one.</param>
internal sealed class AlertRun(AlertStore store, SiteSnapshot site, Action? waiting = null)
{
    /// <summary>Apart from the rest, so that a slow archive delays no digest.</summary>
    public async Task<AlertReport> PollAsync(bool isForced, CancellationToken cancellation)
    {
        using var held = Acquire("polls", cancellation);
        var poller = new LiveArchivePoller(store, site.Search, site.Settings.PollInterval);
        return new AlertReport(held is null ? 0 : await poller.RunAsync(isForced, cancellation), 0, [.. poller.Troubles]);
    }

    public async Task<AlertReport> FilterAndSendAsync(bool isForced, CancellationToken cancellation)
    {
        using var held = Acquire("alerts", cancellation);
        if (held is null)
        {
            return new AlertReport(0, 0, []);
        }

        var filter = new ChangeLogMatcher(store, site.Search);
        var matches = filter.Run(cancellation);
        var outbox = site.Settings.Mail is { } mailer ? new Outbox(store, site.Search, mailer, digest => new DigestMail(digest, site.Settings, mailer).Message()) : null;
        if (outbox is not null)
        {
            await outbox.RunAsync(isForced, isPatient: waiting is null, cancellation);
        }

        return new AlertReport(matches, outbox?.Sent ?? 0, [.. filter.Troubles, .. outbox?.Troubles ?? []]);
    }

    private IDisposable? Acquire(string name, CancellationToken cancellation) =>
        waiting is null ? store.Database.Store.Lock(name).TryAcquire() : store.Database.Store.Lock(name).Acquire(waiting, cancellation);
}
