using System.Runtime.CompilerServices;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Listing;

/// <summary>Every hit of a search, in order and in constant memory. Unlike a page, it lists a programme once for each archive that has it.</summary>
internal sealed class FullResult(IReadOnlyList<ArchiveListing> listings, SortOrder sort) : IRecordStream
{
    public IReadOnlyList<TargetOutcome> Outcomes => [.. listings.Select(listing => listing.FinalOutcome)];

    public async IAsyncEnumerable<FoundRecord> ReadAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        var readers = listings.Select(listing => listing.ReadAsync(cancellation).GetAsyncEnumerator(cancellation)).ToList();
        try
        {
            var heads = new PriorityQueue<int, int>(Comparer<int>.Create((left, right) =>
                sort.Compare(readers[left].Current.Hit, readers[right].Current.Hit) is not 0 and var order ? order : left.CompareTo(right)));
            var hasAny = await Task.WhenAll(readers.Select(reader => reader.MoveNextAsync().AsTask()));
            heads.EnqueueRange(Enumerable.Range(0, readers.Count).Where(index => hasAny[index]).Select(index => (index, index)));
            while (heads.TryDequeue(out var next, out _))
            {
                yield return new FoundRecord(listings[next].Target, readers[next].Current.Record);
                if (await readers[next].MoveNextAsync())
                {
                    heads.Enqueue(next, next);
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
}
