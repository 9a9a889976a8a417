using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Runtime.Verification;

/// <summary>Checks this node's index of a catalogue against its checksums and its store. It mends nothing.</summary>
internal sealed class IndexCheck(string id, CatalogueStorage catalogue)
{
    /// <returns>A sentence that says what was found.</returns>
    /// <exception cref="OpacException">The index has to be rebuilt.</exception>
    public async Task<string> RunAsync(Action onWaiting, CancellationToken cancellation)
    {
        // The lock keeps the index in step with the store, and its files from being merged away.
        using var heldLock = catalogue.WriterLock.Acquire(onWaiting, cancellation);
        var latest = catalogue.Index.OpenLatest();
        if (latest.RebuildCause is { } cause)
        {
            throw CreateFailure(cause);
        }

        using var snapshot = latest.Snapshot;
        if (snapshot is null)
        {
            return "It has no index in this data folder. The next search builds one.";
        }

        var countAll = new IndexSearch(new Query.Everything(), SortOrder.Relevance, Count: 0, CountsFacets: false);
        var hits = await snapshot.SearchAsync(countAll, cancellation);
        return CompareWithStore(snapshot.Mark, hits.Total);
    }

    private string CompareWithStore(LogMark indexedMark, long indexedCount)
    {
        using var connection = catalogue.Store.OpenForLongWork();
        var changeLog = new ChangeLog(connection);
        if (!changeLog.ContainsMark(indexedMark))
        {
            throw CreateFailure("It was made from a store with another history.");
        }

        // Another node may commit meanwhile. Reading the head after the count shows whether one has.
        var storedCount = changeLog.CountRecords();
        if (changeLog.Head != indexedMark)
        {
            return "Its index passes its checksums. It lacks the latest import, which the next search adds.";
        }

        if (indexedCount != storedCount)
        {
            var stored = Plural.Of(storedCount, "record");
            throw CreateFailure($"It has {Plural.Of(indexedCount, "record")}, and the store has {stored}.");
        }

        return "Its index passes its checksums, and has as many records as the store.";
    }

    private OpacException CreateFailure(string cause) =>
        new(
            $"The index {catalogue.Index.Location} cannot be used. {cause} "
                + $"Delete that folder, and have it rebuilt with: opac check {id}"
        );
}
