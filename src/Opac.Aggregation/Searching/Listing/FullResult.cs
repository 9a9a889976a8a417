using System.Runtime.CompilerServices;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Listing;

/// <summary>
/// Every hit of a search, merged in order and read in constant memory. Unlike a page, it lists a programme once for
/// each archive that has it.
/// </summary>
/// <param name="prepare">Prepares the query of each listing, in their order.</param>
internal sealed class FullResult(
    IReadOnlyList<ArchiveListing> listings,
    SearchRequest request,
    Func<CancellationToken, Task<List<ArchiveQuery>>> prepare
) : IRecordStream
{
    public SearchRequest Request => request;

    public IReadOnlyList<TargetOutcome> Outcomes => [.. listings.Select(listing => listing.Outcome)];

    public async IAsyncEnumerable<FoundRecord> ReadAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        var queries = await prepare(cancellation);
        var readers = listings
            .Zip(queries, (listing, query) => listing.ReadAsync(query, cancellation).GetAsyncEnumerator(cancellation))
            .ToList();
        try
        {
            var queue = await StartReadersAsync(readers);
            while (queue.TryDequeue(out var index, out _))
            {
                var reader = readers[index];
                yield return new FoundRecord(listings[index].Target, reader.Current.Record);
                if (await reader.MoveNextAsync())
                {
                    queue.Enqueue(index, index);
                }
            }
        }
        finally
        {
            foreach (var reader in readers)
            {
                await reader.DisposeAsync();
            }
        }
    }

    /// <summary>Moves all the readers to their first hits at once.</summary>
    /// <returns>The indexes of the readers that have a hit, in a queue that is ordered by their current hits.</returns>
    private async Task<PriorityQueue<int, int>> StartReadersAsync(List<IAsyncEnumerator<ListedHit>> readers)
    {
        var hasHit = await Task.WhenAll(readers.Select(reader => reader.MoveNextAsync().AsTask()));
        var queue = new PriorityQueue<int, int>(Comparer<int>.Create(CompareReaders));
        for (var index = 0; index < readers.Count; index++)
        {
            if (hasHit[index])
            {
                queue.Enqueue(index, index);
            }
        }

        return queue;

        int CompareReaders(int left, int right)
        {
            var order = request.Sort.Compare(readers[left].Current.Hit, readers[right].Current.Hit);
            return order != 0 ? order : left.CompareTo(right);
        }
    }
}
