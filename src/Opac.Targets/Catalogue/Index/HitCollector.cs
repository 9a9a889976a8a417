using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Opac.Aggregation.Searching;

namespace Opac.Targets.Catalogue.Index;

/// <summary>Counts every hit and keeps the first ones. Ties go by change number, which no merge or rebuild of the index alters.</summary>
internal sealed class HitCollector(SortOrder sort, int count, CancellationToken cancellation) : ICollector
{
    private readonly PriorityQueue<Hit, Hit> lastFirst = new(sort.LastFirst);
    private readonly IComparer<Hit> reversed = sort.LastFirst;
    private readonly BytesRef keys = new();
    private Scorer? scorer;
    private BinaryDocValues? segmentKeys;
    private int segmentStart;

    public long Total { get; private set; }

    /// <summary>What scores are divided by.</summary>
    public float BestScore { get; set; } = 1;

    /// <summary>Only hits that come after this one are kept.</summary>
    public Hit? After { get; set; }

    public FacetCounter? Facets { get; init; }

    // Doc values are read from disk, and much faster in order.
    public bool AcceptsDocsOutOfOrder => false;

    public void SetScorer(Scorer scorer) => this.scorer = scorer;

    public void SetNextReader(AtomicReaderContext context) => (segmentKeys, segmentStart) = (context.AtomicReader.GetBinaryDocValues(IndexLayout.Keys), context.DocBase);

    public void Collect(int doc)
    {
        if (++Total % 4096 == 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        Facets?.Add(segmentStart + doc);
        if (count == 0)
        {
            return;
        }

        var score = sort == SortOrder.Relevance ? scorer!.GetScore() / BestScore : 0;
        if (lastFirst.Count == count && score < lastFirst.Peek().Score)
        {
            return;
        }

        segmentKeys!.Get(doc, keys);
        var hit = IndexLayout.HitOf(keys.Bytes.AsSpan(keys.Offset, keys.Length), score, withTitle: sort == SortOrder.Title);
        if (After is { } after && reversed.Compare(hit, after) >= 0)
        {
            return;
        }

        if (lastFirst.Count < count)
        {
            lastFirst.Enqueue(hit, hit);
        }
        else
        {
            lastFirst.EnqueueDequeue(hit, hit);
        }
    }

    public Hit[] TakeHits()
    {
        var hits = new Hit[lastFirst.Count];
        for (var at = hits.Length - 1; at >= 0; at--)
        {
            hits[at] = lastFirst.Dequeue();
        }

        return hits;
    }
}
