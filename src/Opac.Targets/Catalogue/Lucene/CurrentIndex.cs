using Microsoft.Data.Sqlite;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Lends searches an index that has caught up with the store, whichever process wrote it, and rebuilds one that is lost. Thread-safe.</summary>
internal sealed class CurrentIndex(CatalogueFiles files) : IDisposable
{
    private readonly Lock gate = new();
    private readonly CancellationTokenSource closing = new();
    private IndexSnapshot? snapshot;
    private Task refreshing = Task.CompletedTask;

    /// <summary>The caller disposes what it gets.</summary>
    /// <param name="cancellation">Ends the wait, but not a rebuild, which the next search needs too.</param>
    public async Task<IndexSnapshot> AcquireAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var head = files.Read(log => log.Head);
            Task refresh;
            lock (gate)
            {
                if (snapshot?.Mark == head && snapshot.TryShare())
                {
                    return snapshot;
                }

                refresh = refreshing = refreshing.IsCompleted ? Task.Factory.StartNew(Refresh, closing.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default) : refreshing;
            }

            await refresh.WaitAsync(cancellation);
        }
    }

    /// <summary>The index as far as it has come; null before the first. The caller disposes it.</summary>
    public IndexSnapshot? AcquireAsItIs()
    {
        lock (gate)
        {
            return snapshot?.TryShare() == true ? snapshot : null;
        }
    }

    /// <summary>Drops a snapshot that failed, so that the next search checks the files.</summary>
    public void Discard(IndexSnapshot failed)
    {
        files.Index.Distrust();
        lock (gate)
        {
            if (snapshot == failed)
            {
                Replace(null);
            }
        }
    }

    public void Dispose()
    {
        closing.Cancel();
        refreshing.ContinueWith(_ => Replace(null), TaskScheduler.Default).Wait();
        closing.Dispose();
    }

    // An import brings the index up to date before it starts and commits both together, so waiting for its lock is rare and short.
    private void Refresh()
    {
        using var connection = files.Store.Open();
        var log = new ChangeLog(connection);
        var rebuilt = false;
        while (true)
        {
            var latest = files.Index.OpenLatest(log);
            if (latest?.Mark == log.Head)
            {
                Replace(latest);
                return;
            }

            latest?.Dispose();
            if (rebuilt && latest is null)
            {
                throw new IOException("Its index cannot be read even after a rebuild.");
            }

            using var held = files.WriterLock.TryAcquire();
            if (held is null)
            {
                closing.Token.WaitHandle.WaitOne(ProcessLock.RetryInterval);
                closing.Token.ThrowIfCancellationRequested();
                continue;
            }

            if (files.IsLost(log))
            {
                throw files.Loss();
            }

            // Another node may commit meanwhile, and the index has to end at the mark that it names.
            using var moment = connection is SqliteConnection ? null : connection.BeginTransaction(System.Data.IsolationLevel.RepeatableRead);
            using var update = files.PrepareIndex(log, null, closing.Token);
            update?.Commit();
            rebuilt = true;
        }
    }

    private void Replace(IndexSnapshot? next)
    {
        lock (gate)
        {
            snapshot?.Dispose();
            snapshot = next;
        }
    }
}
