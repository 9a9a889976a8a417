using System.Data;
using Microsoft.Data.Sqlite;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>
/// Lends searches a snapshot of the index that has caught up with the store, whichever process wrote it. An index that
/// is behind or of no use is mended in the background. It is thread-safe.
/// </summary>
internal sealed class CurrentIndex(CatalogueStorage storage, CatalogueInspector inspector, IndexUpdater updater)
    : IDisposable
{
    private readonly Lock sync = new();
    private readonly CancellationTokenSource closing = new();
    private IIndexSnapshot? snapshot;
    private Task latestRefresh = Task.CompletedTask;

    /// <summary>Waits for a snapshot at the log's head. The caller disposes it.</summary>
    /// <param name="cancellation">Ends the wait, but not a rebuild, which the next search needs too.</param>
    /// <exception cref="TargetException">The catalogue is in a state in which it has no records to show.</exception>
    public async Task<IIndexSnapshot> AcquireAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var head = storage.ReadLog(changeLog => changeLog.Head);
            if (inspector.InspectAt(head) is { IsUnavailable: true } condition)
            {
                throw condition.ToFailure();
            }

            Task refresh;
            lock (sync)
            {
                if (snapshot?.Mark == head && snapshot.TryShare())
                {
                    return snapshot;
                }

                if (latestRefresh.IsCompleted)
                {
                    latestRefresh = StartRefresh();
                }

                refresh = latestRefresh;
            }

            await refresh.WaitAsync(cancellation);
        }
    }

    /// <summary>Returns the snapshot at hand, however old, or null if there is none. The caller disposes it.</summary>
    public IIndexSnapshot? TryAcquireStale()
    {
        lock (sync)
        {
            return snapshot?.TryShare() == true ? snapshot : null;
        }
    }

    /// <summary>Drops a snapshot that failed, so that the next search has the index checked.</summary>
    public void Discard(IIndexSnapshot failed, Exception failure)
    {
        updater.SuspectDamage(failure);
        lock (sync)
        {
            if (snapshot == failed)
            {
                ReplaceSnapshot(null);
            }
        }
    }

    public void Dispose()
    {
        closing.Cancel();

        // A running refresh may still set a snapshot. It has to end first, and how it ends does not matter.
        latestRefresh.ContinueWith(_ => ReplaceSnapshot(null), TaskScheduler.Default).Wait();
        closing.Dispose();
    }

    private Task StartRefresh() =>
        Task.Factory.StartNew(Refresh, closing.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Replaces the snapshot with one at the log's head, and updates the index if nobody else does.</summary>
    private void Refresh()
    {
        using var connection = storage.Store.Open();
        var changeLog = new ChangeLog(connection);
        var hasCaughtUp = false;
        while (true)
        {
            var latest = updater.OpenLatest(changeLog).Snapshot;
            if (latest?.Mark == changeLog.Head)
            {
                ReplaceSnapshot(latest);
                return;
            }

            latest?.Dispose();
            if (hasCaughtUp && latest is null)
            {
                throw new IOException("Its index cannot be read even after a rebuild.");
            }

            // An import brings the index up to date before it starts, and holds the lock across its two commits.
            // The index is behind only between the store's commit and its own, so waiting is rare and short.
            using var heldLock = storage.WriterLock.TryAcquire();
            if (heldLock is null)
            {
                closing.Token.WaitHandle.WaitOne(ProcessLock.RetryInterval);
                closing.Token.ThrowIfCancellationRequested();
                continue;
            }

            CatchUp();
            hasCaughtUp = true;
        }
    }

    private void CatchUp()
    {
        using var connection = storage.Store.OpenForLongWork();
        var changeLog = new ChangeLog(connection);
        if (storage.IsLost(changeLog))
        {
            throw storage.CreateLossFailure();
        }

        // Another node may commit to a shared store meanwhile, and the index has to end at the mark that it names.
        var isShared = connection is not SqliteConnection;
        using var transaction = isShared ? connection.BeginTransaction(IsolationLevel.RepeatableRead) : null;
        updater.CatchUp(changeLog, closing.Token);
    }

    private void ReplaceSnapshot(IIndexSnapshot? next)
    {
        lock (sync)
        {
            snapshot?.Dispose();
            snapshot = next;
        }
    }
}
