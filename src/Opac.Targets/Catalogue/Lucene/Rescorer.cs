using Lucene.Net.Index;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Sharing;
using Opac.Targets.Catalogue.Lucene.Clauses;
using Opac.Targets.Catalogue.Lucene.Layout;
using Opac.Targets.Catalogue.Lucene.Words;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// Adds to the best hits what is too costly to work out for all: how close their words stand, and the ranking's extras.
/// That lowers no score, so these hits stay ahead of the others, and the order is the same for every page.
/// </summary>
internal sealed class Rescorer(WordResolver words, IndexScores scores, CancellationToken cancellation)
{
    /// <summary>So many of the best hits are scored again.</summary>
    public const int HitCount = 200;

    private readonly List<WeightedPair> pairs = [.. scores.Model.Pairs.Where(pair => IsTelling(pair, words))];

    public bool HasWork => pairs.Count > 0 || scores.Model.Ranking.Extras.Count > 0;

    /// <summary>Raises the scores of some hits, and leaves them in the order of their documents.</summary>
    public void Rescore(Span<ScoredDocument> hits)
    {
        hits.Sort((left, right) => left.Number.CompareTo(right.Number));
        var heldBefore = CurrentWork.HeldBytes;
        var rest = hits;
        while (!rest.IsEmpty)
        {
            var length = 1;
            while (length < rest.Length && rest[length].Segment == rest[0].Segment)
            {
                length++;
            }

            CurrentWork.YieldPoint(cancellation);
            AddExtras(rest[..length]);
            AddPairs(rest[..length]);
            CurrentWork.HeldBytes = heldBefore;
            rest = rest[length..];
        }
    }

    private static string FieldOf(WordPair pair) => pair.Element?.Name ?? IndexLayout.AnyField;

    // The words of a publisher's name stand together in every record.
    private static bool IsTelling(WeightedPair weighted, WordResolver words)
    {
        var pair = weighted.Pair;
        return weighted.Weight > 0 && !IsUbiquitous(pair.First) && !IsUbiquitous(pair.Second);

        bool IsUbiquitous(TypedWord word) =>
            words.Count(FieldOf(pair), word.TypedForms[0], weight: 1, isTyped: true)?.Discount > 0;
    }

    private static void Raise(ref ScoredDocument hit, float score) => hit = hit with { Score = hit.Score + score };

    /// <param name="hits">Hits of one segment, in the order of their documents.</param>
    private void AddExtras(Span<ScoredDocument> hits)
    {
        if (scores.Model.Ranking.Extras.Count == 0)
        {
            return;
        }

        var translator = new QueryTranslator(hits[0].Segment, words, scores, cancellation);
        using var among = HitWindow.Rent();
        using var found = HitWindow.Rent();
        var clauses = scores.Model.Ranking.Extras.Select(extra => translator.Translate(extra.Leaf));
        foreach (var extra in clauses.OfType<Clause>())
        {
            foreach (ref var hit in hits)
            {
                among.Count = 0;
                found.Count = 0;
                among.Add(hit.Document, score: 0);
                extra.Find(hit.Document, hit.Document + 1, among, found);
                Raise(ref hit, found.Count == 0 ? 0 : found.Scores[0]);
            }
        }
    }

    /// <inheritdoc cref="AddExtras"/>
    private void AddPairs(Span<ScoredDocument> hits)
    {
        var segment = hits[0].Segment;
        var heldBefore = CurrentWork.HeldBytes;
        foreach (var (pair, weight) in pairs)
        {
            CurrentWork.YieldPoint(cancellation);
            CurrentWork.HeldBytes = heldBefore;

            var field = FieldOf(pair);
            var first = OpenPositions(field, pair.First.Forms.Where(words.Snapshot.MayHaveWord), segment);
            var second = OpenPositions(field, pair.Second.Forms.Where(words.Snapshot.MayHaveWord), segment);
            if (first.IsEmpty || second.IsEmpty)
            {
                continue;
            }

            var lengths = scores.OpenLengths(segment.AtomicReader, field, pair.Element);
            foreach (ref var hit in hits)
            {
                var document = hit.Document;
                if (first.IsIn(document) && second.IsIn(document))
                {
                    var frequency = pair.CountOccurrences(first.Read(document), second.Read(document));
                    Raise(ref hit, weight * Bm25.Saturate(frequency, lengths.HalfwayFrequencyOf(document)));
                }
            }
        }
    }

    private WordPositions OpenPositions(string field, IEnumerable<string> terms, AtomicReaderContext segment)
    {
        var postings = terms.Select(term => words.Lookup.OpenPositions(new Term(field, term), segment));
        return new WordPositions([.. postings.OfType<DocsAndPositionsEnum>()]);
    }
}
