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
    /// <summary>Measures how long each user's profiles take.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>Polls the live archives. This has a lock of its own, so that a slow archive delays no digest.</summary>
    /// <param name="isForced">Whether profiles that are not due are polled too.</param>
    public async Task<AlertReport> PollAsync(bool isForced, CancellationToken cancellation)
    {
        using var pollsLock = AcquireLock("polls", cancellation);
        if (pollsLock is null)
        {
            return AlertReport.Empty;
        }

        var poller = new LiveArchivePoller(store, site.Search, site.Settings.PollInterval, Time);
        var matchCount = await poller.RunAsync(isForced, cancellation);
        return new AlertReport(matchCount, 0, [.. poller.Failures]) { DeferredUsers = poller.DeferredUsers };
    }

    /// <summary>
    /// Matches the catalogues' new records against the profiles, and then sends the digests. Only after that do the
    /// users whose profiles took too long get a turn.
    /// </summary>
    /// <param name="isForced">Whether digests that are not due are sent too.</param>
    public async Task<AlertReport> MatchAndSendAsync(bool isForced, CancellationToken cancellation)
    {
        using var alertsLock = AcquireLock("alerts", cancellation);
        if (alertsLock is null)
        {
            return AlertReport.Empty;
        }

        var matcher = new ChangeLogMatcher(store, site.Search, Time);
        var deferredMatcher = new DeferredMatcher(store, site.Search, Time);
        var outbox = CreateOutbox();

        var matchCount = await matcher.RunAsync(cancellation);
        var deferredUsers = deferredMatcher.ListDeferredUsers();
        await SendAsync(outbox, isForced, deferredUsers, cancellation);
        if (deferredUsers.Count > 0)
        {
            matchCount += await deferredMatcher.RunAsync(cancellation);
            deferredUsers = deferredMatcher.ListDeferredUsers();
            await SendAsync(outbox, isForced, deferredUsers, cancellation);
        }

        var failures = matcher.Failures.Union(deferredMatcher.Failures).Concat(outbox?.Failures ?? []);
        return new AlertReport(matchCount, outbox?.SentCount ?? 0, [.. failures]) { DeferredUsers = deferredUsers };
    }

    /// <returns>The outbox, or null if the site sends no mail.</returns>
    private Outbox? CreateOutbox()
    {
        if (site.Settings.Mail is not { } mailer)
        {
            return null;
        }

        return new Outbox(store, site.Search, mailer, digest =>
            new DigestMail(digest, site.Settings, mailer).CreateMessage()
        );
    }

    private async Task SendAsync(
        Outbox? outbox,
        bool isForced,
        HashSet<long> deferredUsers,
        CancellationToken cancellation
    )
    {
        if (outbox is null)
        {
            return;
        }

        // Whoever runs the command wants failed digests to be tried again at once.
        var isInServer = waiting is null;
        await outbox.RunAsync(isForced, honoursRetryDelay: isInServer, deferredUsers, cancellation);
    }

    /// <returns>The held lock, or null if another process has it and this run does not wait.</returns>
    private IDisposable? AcquireLock(string name, CancellationToken cancellation)
    {
        var processLock = store.Database.Store.GetLock(name);
        return waiting is null ? processLock.TryAcquire() : processLock.Acquire(waiting, cancellation);
    }
}
