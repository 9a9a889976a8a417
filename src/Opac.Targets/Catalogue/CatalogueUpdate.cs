using NodaTime;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>One import's sole right to change a catalogue. It takes effect whole, at <see cref="Commit"/>, or not at all.</summary>
internal sealed class CatalogueUpdate : IDisposable
{
    private readonly CatalogueFiles files;
    private readonly IClock clock;
    private readonly IDisposable held;

    /// <param name="waiting">Called if another import has to end first.</param>
    public CatalogueUpdate(CatalogueFiles files, IClock clock, Action waiting, CancellationToken cancellation)
    {
        (this.files, this.clock, held) = (files, clock, files.WriterLock.Acquire(waiting, cancellation));
        try
        {
            Writer = new StoreWriter(files.Store, waiting, cancellation);
            // Searches need an index of the records as they are while this import runs.
            using var catchUp = files.PrepareIndex(Writer.Log, null, cancellation);
            catchUp?.Commit();
        }
        catch
        {
            Writer?.Dispose();
            held.Dispose();
            throw;
        }
    }

    public StoreWriter Writer { get; }

    /// <summary>The long work comes before the store's commit, so that stopping it changes nothing.</summary>
    /// <param name="progress">Receives the part of the indexing that is done, from 0 to 1.</param>
    public void Commit(Action<double>? progress, CancellationToken cancellation)
    {
        Writer.Seal();
        using var index = files.PrepareIndex(Writer.Log, progress, cancellation);
        cancellation.ThrowIfCancellationRequested();
        Writer.Commit(clock);
        try
        {
            index?.Commit();
        }
        catch (IOException)
        {
            // The import has taken effect. The next search finds the index behind the log, and catches up.
        }
    }

    public void Dispose()
    {
        Writer.Dispose();
        held.Dispose();
    }
}
