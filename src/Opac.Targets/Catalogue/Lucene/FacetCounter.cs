using System.Buffers;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Counts the headings and years of one search's hits.</summary>
internal sealed class FacetCounter : IFacetCounts
{
    private readonly FacetTable table;

    // Hits are counted in bursts, so that the processor fetches many rows from memory at once.
    private readonly int[] waiting = new int[256];
    private int waitingCount;
    private int[] counts;

    public FacetCounter(FacetTable table)
    {
        this.table = table;
        counts = ArrayPool<int>.Shared.Rent(table.Texts.Count + table.Years.Count);
        counts.AsSpan(0, table.Texts.Count + table.Years.Count).Clear();
    }

    public IEnumerable<(YearSet Years, long Count)> Years =>
        table.Years.Select((years, index) => (years, Count: (long)counts[table.Texts.Count + index])).Where(entry => entry.Count > 0);

    public void Add(int document)
    {
        waiting[waitingCount++] = document;
        if (waitingCount == waiting.Length)
        {
            Flush();
        }
    }

    /// <summary>Has to follow the last hit.</summary>
    public void Flush()
    {
        var (starts, numbers, tally) = (table.Starts, table.Numbers, counts);
        Span<int> firsts = stackalloc int[waitingCount], ends = stackalloc int[waitingCount];
        for (var index = 0; index < firsts.Length; index++)
        {
            (firsts[index], ends[index]) = (starts[waiting[index]], starts[waiting[index] + 1] - 1);
        }

        // Every row ends with its years. Counting those first brings the rows in without a branch to guess.
        foreach (var end in ends)
        {
            tally[numbers[end]]++;
        }

        for (var index = 0; index < firsts.Length; index++)
        {
            foreach (var number in numbers.AsSpan(firsts[index]..ends[index]))
            {
                tally[number]++;
            }
        }

        waitingCount = 0;
    }

    /// <summary>Ties are in alphabetical order.</summary>
    public IEnumerable<Heading> Commonest(HeadingKind kind, int count)
    {
        var (number, end, _) = table.Of(kind);
        var rarestFirst = new PriorityQueue<int, (int Count, int Earliness)>(count + 1);
        for (var least = 0; counts.AsSpan(number..end).IndexOfAnyExceptInRange(0, least) is >= 0 and var step; number++)
        {
            number += step;
            rarestFirst.Enqueue(number, (counts[number], -number));
            if (rarestFirst.Count > count)
            {
                rarestFirst.Dequeue();
            }

            least = rarestFirst.Count == count ? counts[rarestFirst.Peek()] : 0;
        }

        return rarestFirst.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => new Heading(table.Texts[item.Element], item.Priority.Count, table.Language));
    }

    public long CountOf(HeadingKind kind, string key) => table.Of(kind).Numbers.TryGetValue(key, out var number) ? counts[number] : 0;

    public void Dispose()
    {
        ArrayPool<int>.Shared.Return(counts);
        counts = [];
    }
}
