using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue.Index;

namespace Opac.Targets.Catalogue;

/// <summary>
/// Reads a catalogue's index and store on behalf of researchers. Their failures become a
/// <see cref="TargetException"/> that names no path, and whose cause goes to the administrator's log.
/// </summary>
/// <param name="maxIndexWait">
/// How long a reading waits for the index to catch up before it settles for an older snapshot, or null if it never
/// does.
/// </param>
internal sealed class CatalogueReader(
    CatalogueStorage storage,
    CurrentIndex index,
    CatalogueInspector inspector,
    TimeSpan? maxIndexWait
)
{
    /// <summary>Reads from a snapshot of the index, which lasts as long as the reading.</summary>
    /// <param name="read">The reading. It is run a second time if it fails.</param>
    public Task<IndexReading<T>> ReadIndexAsync<T>(
        Func<IIndexSnapshot, Task<T>> read,
        CancellationToken cancellation
    ) => GuardAsync(() => ReadWithRetryAsync(read, cancellation));

    /// <summary>Waits for a snapshot at the log's head, however long that takes. The caller disposes it.</summary>
    public Task<IIndexSnapshot> AcquireSnapshotAsync(CancellationToken cancellation) =>
        GuardAsync(() => index.AcquireAsync(cancellation));

    /// <summary>Loads the records of some hits, in the order given.</summary>
    public Task<IReadOnlyList<Record>> LoadRecordsAsync(IReadOnlyList<Hit> hits) =>
        GuardAsync(() => Task.FromResult(LoadRecords(hits)));

    /// <summary>Returns a record's latest version, or null if the store lacks it, in whatever state that is.</summary>
    public Task<Record?> FindRecordAsync(string identifier) =>
        GuardAsync(() => Task.FromResult(FindRecord(identifier)));

    /// <summary>Reads the catalogue's state as of this moment.</summary>
    public Task<CatalogueCondition> ReadConditionAsync() =>
        GuardAsync(() => Task.FromResult(inspector.InspectAtHead()));

    private static bool IsForAdministrators(Exception exception) =>
        StoreFailure.IsStoreFailure(exception) || exception is OpacException and not TargetException;

    private static async Task<T> GuardAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception exception) when (IsForAdministrators(exception))
        {
            throw TargetException.Unavailable(PartialReason.CatalogueUnreadable, exception);
        }
    }

    /// <summary>Damage to the index can surface as any exception, and a second try gets one that was checked.</summary>
    private async Task<IndexReading<T>> ReadWithRetryAsync<T>(
        Func<IIndexSnapshot, Task<T>> read,
        CancellationToken cancellation
    )
    {
        var isRetry = false;
        var isBehind = false;
        while (true)
        {
            var lease = await LeaseSnapshotAsync(cancellation);
            using var snapshot = lease.Snapshot;
            isBehind |= lease.IsBehind;
            try
            {
                return new IndexReading<T>(await read(snapshot), isBehind);
            }
            catch (Exception exception)
                when (!isRetry && exception is not (OperationCanceledException or TargetException))
            {
                index.Discard(snapshot, exception);
                isRetry = true;
            }
        }
    }

    private async ValueTask<SnapshotLease> LeaseSnapshotAsync(CancellationToken cancellation)
    {
        if (maxIndexWait is { } maxWait)
        {
            using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            timer.CancelAfter(maxWait);
            try
            {
                return new SnapshotLease(await index.AcquireAsync(timer.Token), IsBehind: false);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                if (TryAcquireEarlierSnapshot() is { } earlier)
                {
                    return new SnapshotLease(earlier, IsBehind: true);
                }
            }
        }

        return new SnapshotLease(await index.AcquireAsync(cancellation), IsBehind: false);
    }

    private IIndexSnapshot? TryAcquireEarlierSnapshot()
    {
        if (index.TryAcquireStale() is not { } snapshot)
        {
            return null;
        }

        if (storage.ReadLog(log => log.ContainsMark(snapshot.Mark)))
        {
            return snapshot;
        }

        // The store has been restored, so the snapshot's hits would name other records.
        snapshot.Dispose();
        return null;
    }

    private Record? FindRecord(string identifier) => storage.ReadLog(log => log.FindRecord(identifier));

    private IReadOnlyList<Record> LoadRecords(IReadOnlyList<Hit> hits)
    {
        var numbers = hits.Select(hit => hit.Handle);
        var versions = storage.ReadLog(log => log.LoadVersions(numbers));
        return [.. numbers.Select(VersionAt)];

        Record VersionAt(long number) =>
            versions.GetValueOrDefault(number)
            ?? throw new TargetException("It changed during the search. Search again.");
    }

    private readonly record struct SnapshotLease(IIndexSnapshot Snapshot, bool IsBehind);
}
