using NodaTime;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>
/// One import's sole right to change a catalogue. It takes effect whole, at <see cref="Commit"/>, or not at all.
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

    public StoreWriter Writer { get; }

    /// <summary>Takes the catalogue's writer lock, and begins the store's transaction.</summary>
    /// <param name="waiting">Called if another import has to end first.</param>
    public static CatalogueUpdate Begin(
        CatalogueStorage storage,
        IndexUpdater indexUpdater,
        IClock clock,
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
            return new CatalogueUpdate(heldLock, writer, indexUpdater, clock);
        }
        catch
        {
            writer?.Dispose();
            heldLock.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Indexes the changes, then commits the store, and then the index. The long work comes before the store's commit,
    /// so that stopping it changes nothing.
    /// </summary>
    /// <param name="progress">Receives the part of the indexing that is done, from 0 to 1.</param>
    public void Commit(Action<double>? progress, CancellationToken cancellation)
    {
        Writer.Seal();
        using var indexUpdate = indexUpdater.Prepare(Writer.Log, progress, cancellation);
        cancellation.ThrowIfCancellationRequested();

        Writer.Commit(clock);
        if (indexUpdate is not null)
        {
            indexUpdater.CommitAfterImport(indexUpdate);
        }
    }

    public void Dispose()
    {
        Writer.Dispose();
        heldLock.Dispose();
    }
}
