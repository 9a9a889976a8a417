using System.Data.Common;
using Microsoft.Extensions.Logging;
using Opac.Aggregation;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>Makes a catalogue's index follow its change log, and has it rebuilt where it cannot.</summary>
internal sealed class IndexUpdater(string catalogueId, CatalogueStorage storage, ILogger logger)
{
    /// <summary>Opens the index's latest commit, which is of use only if it belongs to this store's history.</summary>
    public LatestCommit OpenLatest(ChangeLog log)
    {
        var latest = storage.Index.OpenLatest();
        if (latest.Snapshot is not { } snapshot)
        {
            return latest;
        }

        var belongsToStore = false;
        try
        {
            belongsToStore = log.ContainsMark(snapshot.Mark);
        }
        finally
        {
            if (!belongsToStore)
            {
                snapshot.Dispose();
            }
        }

        return belongsToStore ? latest : LatestCommit.Unusable("It was made from a store with another history.");
    }

    /// <summary>Has the index checked before its next use, because reading it has failed.</summary>
    public void SuspectDamage(Exception failure)
    {
        storage.Index.SuspectDamage();

        // A refused query, or a failure of the store, says nothing of the index.
        if (failure is not (OpacException or DbException))
        {
            logger.LogWarning(
                "The index of '{Id}' in {Location} failed a search, and is checked for damage. {Cause}",
                catalogueId,
                storage.Index.Location,
                failure.Message
            );
        }
    }

    /// <summary>Brings the index to the head of a log that is committed. The caller holds the writer lock.</summary>
    public void CatchUp(ChangeLog log, CancellationToken cancellation)
    {
        using var update = Prepare(log, progress: null, cancellation);
        update?.Commit();
    }

    /// <summary>Prepares the index's way to the log's head. The caller holds the writer lock.</summary>
    /// <returns>The update, which the caller disposes, or null if the index is to stay as it is.</returns>
    public IIndexUpdate? Prepare(ChangeLog log, Action<double>? progress, CancellationToken cancellation)
    {
        var latest = OpenLatest(log);
        var indexedMark = latest.Snapshot?.Mark;
        latest.Snapshot?.Dispose();
        if (indexedMark == log.Head)
        {
            return null;
        }

        if (storage.IsLost(log))
        {
            // The index may be the only evidence of the loss, so it stays until there are records again.
            return null;
        }

        if (latest.RebuildCause is { } cause)
        {
            logger.LogWarning("The index of '{Id}' is being rebuilt. {Cause}", catalogueId, cause);
        }

        return storage.Index.PrepareUpdate(log, indexedMark, progress, cancellation);
    }

    /// <summary>
    /// Commits the update of an import that has taken effect, and so must not fail any more. If the index cannot be
    /// written, the next search finds it behind the log, and catches up.
    /// </summary>
    public void CommitAfterImport(IIndexUpdate update)
    {
        try
        {
            update.Commit();
        }
        catch (IOException exception)
        {
            logger.LogWarning(
                "The index of '{Id}' lacks the latest import, and the next search will add it. {Cause}",
                catalogueId,
                StoreFailure.Describe(exception)
            );
        }
    }
}
