using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Site.Settings;

namespace Opac.Access.Alerts;

/// <summary>
/// The periodic work of alerts. Only the process that holds the work's lock does it, so no digest is sent twice.
/// </summary>
/// <param name="waiting">
/// Is called before waiting for another process that holds the lock. The server passes null, and then leaves the work
/// to that process.
/// </param>
internal sealed class AlertRun(AlertStore store, SiteSnapshot site, Action? waiting = null)
{
    /// <summary>Polls the live archives. This has a lock of its own, so that a slow archive delays no digest.</summary>
    /// <param name="isForced">Whether profiles that are not due are polled too.</param>
    public async Task<AlertReport> PollAsync(bool isForced, CancellationToken cancellation)
    {
        using var pollsLock = AcquireLock("polls", cancellation);
        if (pollsLock is null)
        {
            return AlertReport.Empty;
        }

        var poller = new LiveArchivePoller(store, site.Search, site.Settings.PollInterval);
        var matchCount = await poller.RunAsync(isForced, cancellation);
        return new AlertReport(matchCount, 0, [.. poller.Failures]);
    }

    /// <summary>Matches the catalogues' new records against the profiles, and then sends the digests.</summary>
    /// <param name="isForced">Whether digests that are not due are sent too.</param>
    public async Task<AlertReport> MatchAndSendAsync(bool isForced, CancellationToken cancellation)
    {
        using var alertsLock = AcquireLock("alerts", cancellation);
        if (alertsLock is null)
        {
            return AlertReport.Empty;
        }

        var matcher = new ChangeLogMatcher(store, site.Search);
        var matchCount = await matcher.RunAsync(cancellation);
        if (site.Settings.Mail is not { } mailer)
        {
            return new AlertReport(matchCount, 0, matcher.Failures);
        }

        var outbox = new Outbox(store, site.Search, mailer, digest =>
            new DigestMail(digest, site.Settings, mailer).CreateMessage()
        );

        // Whoever runs the command wants failed digests to be tried again at once.
        var isInServer = waiting is null;
        await outbox.RunAsync(isForced, honoursRetryDelay: isInServer, cancellation);
        return new AlertReport(matchCount, outbox.SentCount, [.. matcher.Failures, .. outbox.Failures]);
    }

    /// <returns>The held lock, or null if another process has it and this run does not wait.</returns>
    private IDisposable? AcquireLock(string name, CancellationToken cancellation)
    {
        var processLock = store.Database.Store.GetLock(name);
        return waiting is null ? processLock.TryAcquire() : processLock.Acquire(waiting, cancellation);
    }
}
