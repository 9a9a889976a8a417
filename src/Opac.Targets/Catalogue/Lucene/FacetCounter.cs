using System.Buffers;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Counts the headings and years of one search's hits.</summary>
internal sealed class FacetCounter : IFacetCounts
{
    // Hits are counted in bursts, so that the processor fetches many rows from memory at once.
    private const int BurstLength = 256;

    private readonly FacetTable table;
    private readonly int[] pendingDocuments = new int[BurstLength];
    private int pendingCount;

    // The number of hits that have each of the table's values.
    private int[] counts;

    public FacetCounter(FacetTable table)
    {
        this.table = table;
        counts = ArrayPool<int>.Shared.Rent(table.ValueCount);
        counts.AsSpan(0, table.ValueCount).Clear();
    }

    public IEnumerable<YearCount> Years
    {
        get
        {
            for (var index = 0; index < table.YearSets.Count; index++)
            {
                var count = counts[table.FirstYearSetValue + index];
                if (count > 0)
                {
                    yield return new YearCount(table.YearSets[index], count);
                }
            }
        }
    }

    /// <summary>Counts a hit, given by its document's number in the whole snapshot.</summary>
    public void Add(int document)
    {
        pendingDocuments[pendingCount] = document;
        pendingCount++;
        if (pendingCount == pendingDocuments.Length)
        {
            Flush();
        }
    }

    /// <summary>Counts the hits that are held back. It has to be called after the last hit.</summary>
    public void Flush()
    {
        var rowStarts = table.RowStarts;
        var values = table.Values;
        var tally = counts;

        // A row has a document's headings, and then one value for its years.
        Span<int> headingOffsets = stackalloc int[pendingCount];
        Span<int> yearOffsets = stackalloc int[pendingCount];
        for (var index = 0; index < headingOffsets.Length; index++)
        {
            var document = pendingDocuments[index];
            headingOffsets[index] = rowStarts[document];
            yearOffsets[index] = rowStarts[document + 1] - 1;
        }

        // Counting the years first brings the rows into the cache without a branch for the processor to guess.
        foreach (var offset in yearOffsets)
        {
            tally[values[offset]]++;
        }

        for (var index = 0; index < headingOffsets.Length; index++)
        {
            foreach (var heading in values.AsSpan(headingOffsets[index]..yearOffsets[index]))
            {
                tally[heading]++;
            }
        }

        pendingCount = 0;
    }

    /// <summary>Lists the headings that most hits have. Those with equal counts are in alphabetical order.</summary>
    public IEnumerable<Heading> ListCommonest(HeadingKind kind, int count)
    {
        var headings = table.HeadingsByKind[kind];
        var rarestFirst = new PriorityQueue<int, (int Count, int Earliness)>(count + 1);
        var countToBeat = 0;
        for (var value = headings.First; value < headings.End; value++)
        {
            // This skips the many rarer headings with vector instructions.
            var skipped = counts.AsSpan(value..headings.End).IndexOfAnyExceptInRange(0, countToBeat);
            if (skipped < 0)
            {
                break;
            }

            value += skipped;
            rarestFirst.Enqueue(value, (counts[value], -value));
            if (rarestFirst.Count > count)
            {
                rarestFirst.Dequeue();
            }

            countToBeat = rarestFirst.Count == count ? counts[rarestFirst.Peek()] : 0;
        }

        var commonest = rarestFirst.UnorderedItems.OrderByDescending(item => item.Priority);
        return commonest.Select(item => new Heading(table.Texts[item.Element], item.Priority.Count, table.Language));
    }

    public long CountOf(HeadingKind kind, string key) =>
        table.HeadingsByKind[kind].ValuesByKey.TryGetValue(key, out var value) ? counts[value] : 0;

    public void Dispose()
    {
        ArrayPool<int>.Shared.Return(counts);
        counts = [];
    }
}
