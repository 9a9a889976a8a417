using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue.Lucene.Layout;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// Counts every hit and keeps the first ones. Ties go by change number, which no merge or rebuild of the index alters.
/// </summary>
/// <remarks>
/// A hit's sort keys are on disk, and most hits that lead for a while are overtaken. So they wait as candidates, while
/// the best scores alone raise the score that a hit needs. Only those that still have it get their keys read.
/// </remarks>
/// <param name="count">How many hits to keep.</param>
internal sealed class HitCollector(SortOrder sort, int count, CancellationToken cancellation) : ICollector
{
    private const int MaxCandidates = 4096;
    private const int HitsPerCancellationCheck = 4096;

    private readonly IComparer<Hit> lastFirst = sort.LastFirst;
    private readonly bool isScored = sort == SortOrder.Relevance;

    // The head of each of these queues is the one to drop next: the last hit, and the lowest score.
    private readonly PriorityQueue<Hit, Hit> keptHits = new(sort.LastFirst);
    private readonly PriorityQueue<float, float> bestScores = new();

    private readonly List<Candidate> candidates = [];
    private readonly BytesRef keysBuffer = new();
    private float minScore;

    private Scorer? scorer;
    private AtomicReader? segment;
    private int segmentStart;

    public long Total { get; private set; }

    /// <summary>What scores are divided by, so that they are from 0 to 1.</summary>
    public float BestScore { get; set; } = 1;

    /// <summary>If it is set, only hits that come after this one are kept.</summary>
    public Hit? After { get; set; }

    /// <summary>If it is set, it is given every hit.</summary>
    public FacetCounter? Facets { get; init; }

    // Doc values are read much faster in order.
    public bool AcceptsDocsOutOfOrder => false;

    public void SetScorer(Scorer scorer) => this.scorer = scorer;

    public void SetNextReader(AtomicReaderContext context)
    {
        segment = context.AtomicReader;
        segmentStart = context.DocBase;
    }

    public void Collect(int doc)
    {
        Total++;
        if (Total % HitsPerCancellationCheck == 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        Facets?.Add(segmentStart + doc);
        if (count <= 0)
        {
            return;
        }

        var score = isScored ? scorer!.GetScore() / BestScore : 0;
        if (score >= minScore)
        {
            AddCandidate(doc, score);
        }
    }

    /// <summary>
    /// Returns the first hits in order, and makes room for another pass. The snapshot has to be still open.
    /// </summary>
    public Hit[] TakeHits()
    {
        RankCandidates();
        var hits = new Hit[keptHits.Count];
        for (var index = hits.Length - 1; index >= 0; index--)
        {
            hits[index] = keptHits.Dequeue();
        }

        bestScores.Clear();
        minScore = 0;
        return hits;
    }

    private void AddCandidate(int document, float score)
    {
        candidates.Add(new Candidate(segment!, document, score));

        // In a later pass the best scores may be those of earlier passes' hits, so they say nothing.
        if (After is null && score > minScore)
        {
            NoteScore(score);
        }

        if (candidates.Count == MaxCandidates)
        {
            RankCandidates();
        }
    }

    private void NoteScore(float score)
    {
        bestScores.Enqueue(score, score);
        if (bestScores.Count > count)
        {
            bestScores.Dequeue();
        }

        if (bestScores.Count == count)
        {
            minScore = Math.Max(minScore, bestScores.Peek());
        }
    }

    /// <summary>Reads the sort keys of the candidates that still have a chance, and keeps the first hits.</summary>
    private void RankCandidates()
    {
        AtomicReader? keysSegment = null;
        BinaryDocValues? keys = null;
        foreach (var candidate in candidates)
        {
            if (candidate.Score < minScore)
            {
                continue;
            }

            if (candidate.Segment != keysSegment)
            {
                keysSegment = candidate.Segment;
                keys = keysSegment.GetBinaryDocValues(IndexLayout.KeysField);
            }

            keys!.Get(candidate.Document, keysBuffer);
            Keep(HitKeys.Decode(keysBuffer, candidate.Score, withTitle: sort == SortOrder.Title));
        }

        candidates.Clear();
        if (count > 0 && keptHits.Count == count)
        {
            minScore = Math.Max(minScore, keptHits.Peek().Score);
        }
    }

    private void Keep(Hit hit)
    {
        var belongsToEarlierPass = After is { } after && lastFirst.Compare(hit, after) >= 0;
        if (belongsToEarlierPass)
        {
            return;
        }

        if (keptHits.Count < count)
        {
            keptHits.Enqueue(hit, hit);
        }
        else
        {
            keptHits.EnqueueDequeue(hit, hit);
        }
    }

    private readonly record struct Candidate(AtomicReader Segment, int Document, float Score);
}
