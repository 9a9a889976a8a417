using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue.Lucene.Clauses;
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
internal sealed class HitCollector(SortOrder sort, int count, CancellationToken cancellation)
{
    private const int MaxCandidates = 4096;

    // This covers a hit's entries in the queues, its title's sort key, and the arrays that it is copied into.
    private const int BytesPerKeptHit = 300;

    private readonly IComparer<Hit> lastFirst = sort.LastFirst;

    // The head of each of these queues is the one to drop next: the last hit, and the lowest score.
    private readonly PriorityQueue<KeptHit, Hit> keptHits = new(sort.LastFirst);
    private readonly PriorityQueue<float, float> bestScores = new();

    private readonly List<ScoredDocument> candidates = [];
    private readonly BytesRef keysBuffer = new();
    private float minScore;

    public long Total { get; private set; }

    /// <summary>About how much memory the hits that are kept so far take.</summary>
    public long HeldBytes => (long)keptHits.Count * BytesPerKeptHit;

    /// <summary>If it is set, only hits that come after this one are kept.</summary>
    public Hit? After { get; init; }

    /// <summary>If it is set, it is given every hit.</summary>
    public FacetCounter? Facets { get; init; }

    public void Collect(AtomicReaderContext segment, HitWindow hits)
    {
        Total += hits.Count;
        var documents = hits.Documents.AsSpan(0, hits.Count);
        if (Facets is { } facets)
        {
            foreach (var document in documents)
            {
                facets.Add(segment.DocBase + document);
            }
        }

        var scores = hits.Scores.AsSpan(0, count > 0 ? hits.Count : 0);
        for (var index = 0; index < scores.Length; index++)
        {
            if (scores[index] >= minScore)
            {
                Add(new ScoredDocument(segment, documents[index], scores[index]));
            }
        }
    }

    /// <summary>Returns the first hits in order. The snapshot has to be still open.</summary>
    public Hit[] TakeHits() => Array.ConvertAll(TakeKeptHits(), kept => kept.Hit);

    /// <summary>Returns the documents of the first hits in order.</summary>
    public ScoredDocument[] TakeDocuments() => Array.ConvertAll(TakeKeptHits(), kept => kept.Document);

    /// <summary>
    /// Returns the documents of the first hits in any order, reading keys only to settle ties for the last.
    /// </summary>
    public ScoredDocument[] TakeDocumentsInAnyOrder()
    {
        if (keptHits.Count > 0)
        {
            return TakeDocuments();
        }

        var certain = candidates.FindAll(candidate => candidate.Score > minScore);
        var tieBreaker = new HitCollector(sort, count - certain.Count, cancellation);
        foreach (var candidate in candidates.Where(candidate => candidate.Score == minScore))
        {
            tieBreaker.Add(candidate);
        }

        return [.. certain, .. tieBreaker.TakeDocuments()];
    }

    /// <summary>
    /// Offers a hit that has been counted already. Keys are read faster in the order of the documents.
    /// </summary>
    public void Add(ScoredDocument candidate)
    {
        candidates.Add(candidate);

        // In a later pass the best scores may be those of earlier passes' hits, so they say nothing.
        if (After is null && count > 0 && candidate.Score > minScore)
        {
            NoteScore(candidate.Score);
        }

        if (candidates.Count == MaxCandidates)
        {
            RankCandidates();
        }
    }

    private KeptHit[] TakeKeptHits()
    {
        RankCandidates();
        var hits = new KeptHit[keptHits.Count];
        for (var index = hits.Length - 1; index >= 0; index--)
        {
            CurrentWork.YieldPoint(cancellation);
            hits[index] = keptHits.Dequeue();
        }

        return hits;
    }

    private void NoteScore(float score)
    {
        if (bestScores.Count < count)
        {
            bestScores.Enqueue(score, score);
        }
        else
        {
            bestScores.EnqueueDequeue(score, score);
        }

        if (bestScores.Count == count)
        {
            minScore = Math.Max(minScore, bestScores.Peek());
        }
    }

    /// <summary>Reads the sort keys of the candidates that still have a chance, and keeps the first hits.</summary>
    private void RankCandidates()
    {
        AtomicReaderContext? keysSegment = null;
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
                keys = keysSegment.AtomicReader.GetBinaryDocValues(IndexLayout.KeysField);
            }

            keys!.Get(candidate.Document, keysBuffer);
            var hit = HitKeys.Decode(keysBuffer, candidate.Score, withTitle: sort == SortOrder.Title);
            Keep(new KeptHit(hit, candidate));
        }

        candidates.Clear();
        CurrentWork.YieldPoint(cancellation);
        if (count > 0 && keptHits.Count == count)
        {
            minScore = Math.Max(minScore, keptHits.Peek().Hit.Score);
        }
    }

    private void Keep(KeptHit kept)
    {
        var hit = kept.Hit;
        var belongsToEarlierPass = After is { } after && lastFirst.Compare(hit, after) >= 0;
        if (belongsToEarlierPass)
        {
            return;
        }

        if (keptHits.Count < count)
        {
            keptHits.Enqueue(kept, hit);
        }
        else
        {
            keptHits.EnqueueDequeue(kept, hit);
        }
    }

    private readonly record struct KeptHit(Hit Hit, ScoredDocument Document);
}
