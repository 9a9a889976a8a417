using NodaTime;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>
/// One change set's sole right to change a catalogue. It takes effect whole, at <see cref="Commit"/>, or not at all.
/// </summary>
internal sealed class CatalogueUpdate : IDisposable
{
    private readonly IDisposable heldLock;
    private readonly IndexUpdater indexUpdater;
    private readonly IClock clock;

    private CatalogueUpdate(IDisposable heldLock, StoreWriter writer, IndexUpdater indexUpdater, IClock clock)
    {
        this.heldLock = heldLock;
        this.indexUpdater = indexUpdater;
        this.clock = clock;
        Writer = writer;
    }

    /// <summary>Is raised once the store has committed. A handler must not throw.</summary>
    public event Action? Committed;

    public StoreWriter Writer { get; }

    /// <summary>
    /// Takes the catalogue's writer lock, begins the store's transaction, and drops expired versions.
    /// </summary>
    /// <param name="historyKeptFor">How long a replaced version of a record is kept.</param>
    /// <param name="waiting">Called if another import has to end first.</param>
    public static CatalogueUpdate Begin(
        CatalogueStorage storage,
        IndexUpdater indexUpdater,
        IClock clock,
        Duration historyKeptFor,
        Action waiting,
        CancellationToken cancellation
    )
    {
        var heldLock = storage.WriterLock.Acquire(waiting, cancellation);
        StoreWriter? writer = null;
        try
        {
            writer = StoreWriter.Begin(storage.Store, waiting, cancellation);

            // While this import runs, searches need an index of the records as they were before it.
            indexUpdater.CatchUp(writer.Log, cancellation);
            new HistoryExpiry(writer.Versions.Connection, historyKeptFor).Run(clock.GetCurrentInstant());
            return new CatalogueUpdate(heldLock, writer, indexUpdater, clock);
        }
        catch
        {
            writer?.Dispose();
            heldLock.Dispose();
            throw;
        }
    }

    /// <summary>Deletes what the source has dropped, or holds those deletions for an administrator.</summary>
    /// <returns>The number of deletions that were held.</returns>
    public long DeleteOrHold(
        SourceWriter source,
        Deletions deletions,
        ChangeOrigin origin,
        CancellationToken cancellation
    )
    {
        var heldCount = new DeletionWriter(Writer.Versions, source, cancellation).DeleteOrHold(deletions);
        if (heldCount > 0)
        {
            HeldDeletions.NoteRun(Writer.Versions.Connection, origin, clock.GetCurrentInstant());
        }

        return heldCount;
    }

    /// <summary>
    /// Indexes the changes, then commits the store, and then the index. The long work comes before the store's commit,
    /// so that stopping it changes nothing.
    /// </summary>
    /// <param name="progress">Receives the part of the indexing that is done, from 0 to 1.</param>
    /// <returns>The number of the change set, or null if no record has changed, and so there is none.</returns>
    public long? Commit(ChangeOrigin origin, Action<double>? progress, CancellationToken cancellation)
    {
        var changeSet = Writer.Seal(origin, clock.GetCurrentInstant());
        using var indexUpdate = indexUpdater.Prepare(Writer.Log, progress, cancellation);
        cancellation.ThrowIfCancellationRequested();

        Writer.Commit(clock);
        Committed?.Invoke();
        if (indexUpdate is not null)
        {
            indexUpdater.CommitAfterImport(indexUpdate);
        }

        return changeSet;
    }

    public void Dispose()
    {
        Writer.Dispose();
        heldLock.Dispose();
    }
}
