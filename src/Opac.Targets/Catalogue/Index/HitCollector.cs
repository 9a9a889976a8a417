using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Opac.Aggregation.Searching;

namespace Opac.Targets.Catalogue.Index;

/// <summary>Counts every hit and keeps the first ones. Ties go by change number, which no merge or rebuild of the index alters.</summary>
internal sealed class HitCollector(SortOrder sort, int count, float bestScore, CancellationToken cancellation) : ICollector
{
    private readonly PriorityQueue<Hit, Hit> lastFirst = new(Comparer<Hit>.Create((left, right) =>
        sort.Compare(right, left) is not 0 and var order ? order : right.Handle.CompareTo(left.Handle)));

    private readonly BytesRef title = new();
    private Scorer? scorer;
    private NumericDocValues? numbers, dates;
    private BinaryDocValues? titles;

    public long Total { get; private set; }

    // Doc values are read from disk, and much faster in order.
    public bool AcceptsDocsOutOfOrder => false;

    public void SetScorer(Scorer scorer) => this.scorer = scorer;

    public void SetNextReader(AtomicReaderContext context)
    {
        var segment = context.AtomicReader;
        numbers = segment.GetNumericDocValues(IndexLayout.Number);
        dates = sort == SortOrder.OldestFirst || sort == SortOrder.NewestFirst ? segment.GetNumericDocValues(IndexLayout.DateKey) : null;
        titles = sort == SortOrder.Title ? segment.GetBinaryDocValues(IndexLayout.TitleKey) : null;
    }

    public void Collect(int doc)
    {
        if (++Total % 4096 == 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        if (count == 0)
        {
            return;
        }

        var hit = KeyOf(doc);
        if (lastFirst.Count < count)
        {
            hit = hit with { Handle = numbers!.Get(doc) };
            lastFirst.Enqueue(hit, hit);
        }
        else if (sort.Compare(hit, lastFirst.Peek()) <= 0)
        {
            hit = hit with { Handle = numbers!.Get(doc) };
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

    private Hit KeyOf(int doc)
    {
        if (dates is not null)
        {
            return new Hit(0, Date: dates.Get(doc) is not IndexLayout.NoDate and var date ? date : null);
        }

        if (titles is null)
        {
            return new Hit(0, scorer!.GetScore() / bestScore);
        }

        titles.Get(doc, title);
        return new Hit(0, Title: title.Length == 0 ? null : title.Bytes.AsSpan(title.Offset, title.Length).ToArray());
    }
}
