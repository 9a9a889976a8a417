using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Counts every hit and keeps the first ones. Ties go by change number, which no merge or rebuild of the index alters.</summary>
internal sealed class HitCollector(SortOrder sort, int count, CancellationToken cancellation) : ICollector
{
    private const int MostWaiting = 4096;

    private readonly PriorityQueue<Hit, Hit> lastFirst = new(sort.LastFirst);
    private readonly IComparer<Hit> reversed = sort.LastFirst;
    private readonly bool isScored = sort == SortOrder.Relevance;
    private readonly BytesRef keys = new();

    // A hit's keys are on disk, and most hits that lead for a while are overtaken. So they wait, while the best scores alone set the bar.
    private readonly List<(AtomicReader Segment, int Document, float Score)> waiting = [];
    private readonly PriorityQueue<float, float> bestScores = new();
    private float bar;

    private Scorer? scorer;
    private AtomicReader? segment;
    private int segmentStart;

    public long Total { get; private set; }

    /// <summary>What scores are divided by.</summary>
    public float BestScore { get; set; } = 1;

    /// <summary>Only hits that come after this one are kept.</summary>
    public Hit? After { get; set; }

    public FacetCounter? Facets { get; init; }

    // Doc values are read much faster in order.
    public bool AcceptsDocsOutOfOrder => false;

    public void SetScorer(Scorer scorer) => this.scorer = scorer;

    public void SetNextReader(AtomicReaderContext context) => (segment, segmentStart) = (context.AtomicReader, context.DocBase);

    public void Collect(int doc)
    {
        if (++Total % 4096 == 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        Facets?.Add(segmentStart + doc);
        if (count > 0 && (isScored ? scorer!.GetScore() / BestScore : 0) is var score && score >= bar)
        {
            Keep(doc, score);
        }
    }

    /// <summary>While the index is still open.</summary>
    public Hit[] TakeHits()
    {
        Settle();
        var hits = new Hit[lastFirst.Count];
        for (var at = hits.Length - 1; at >= 0; at--)
        {
            hits[at] = lastFirst.Dequeue();
        }

        bestScores.Clear();
        bar = 0;
        return hits;
    }

    private void Keep(int document, float score)
    {
        waiting.Add((segment!, document, score));
        if (After is null && score > bar)
        {
            bestScores.Enqueue(score, score);
            if (bestScores.Count > count)
            {
                bestScores.Dequeue();
            }

            bar = bestScores.Count == count ? Math.Max(bar, bestScores.Peek()) : bar;
        }

        if (waiting.Count == MostWaiting)
        {
            Settle();
        }
    }

    private void Settle()
    {
        var (current, values) = ((AtomicReader?)null, (BinaryDocValues?)null);
        foreach (var (reader, document, score) in waiting.Where(one => one.Score >= bar))
        {
            (current, values) = (reader, reader == current ? values : reader.GetBinaryDocValues(IndexLayout.Keys));
            values!.Get(document, keys);
            var hit = IndexLayout.HitOf(keys.Bytes.AsSpan(keys.Offset, keys.Length), score, withTitle: sort == SortOrder.Title);
            if (After is { } after && reversed.Compare(hit, after) >= 0)
            {
                continue;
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

        waiting.Clear();
        bar = lastFirst.Count == count && count > 0 ? Math.Max(bar, lastFirst.Peek().Score) : bar;
    }
}
