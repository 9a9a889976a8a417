using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// Finds words close together by the Matcher's own <see cref="Proximity"/> rule. Lucene's span queries count distance differently,
/// let one word serve twice and miss some matches.
/// </summary>
internal sealed class ProximitySearch(string field, IReadOnlyList<WordPattern> words, int distance, bool ordered, CancellationToken cancellation)
{
    // Bounds the positions held at once.
    private const int DocumentsAtOnce = 1 << 16;

    public FixedBitSet Find(AtomicReader segment, IBits? live)
    {
        var terms = segment.GetTerms(field);
        var candidates = (FixedBitSet)words.Aggregate(live, (among, word) => IndexTerms.Documents(IndexTerms.Accepted(terms, word, cancellation), segment, among))!;
        for (var first = Next(candidates, 0); first >= 0; first = Next(candidates, first + DocumentsAtOnce))
        {
            var end = first + DocumentsAtOnce;
            var ofWords = words.Select(word => Occurrences(IndexTerms.Accepted(terms, word, cancellation), candidates, first, end)).ToArray();
            var boundaries = Occurrences(Boundary(terms), candidates, first, end);
            for (var document = first; document >= 0 && document < end; document = Next(candidates, document + 1))
            {
                cancellation.ThrowIfCancellationRequested();
                if (!HoldsInOneValue(Array.ConvertAll(ofWords, occurrences => Take(occurrences, document)), Take(boundaries, document)))
                {
                    candidates.Clear(document);
                }
            }
        }

        return candidates;
    }

    private static int Next(FixedBitSet documents, int from) => from < documents.Length ? documents.NextSetBit(from) : -1;

    private static IEnumerable<TermsEnum> Boundary(Terms terms) =>
        terms.GetEnumerator() is var boundary && boundary.SeekExact(new BytesRef(IndexLayout.Boundary)) ? [boundary] : [];

    /// <summary>Each as its document in the high half and its position in the low half, rising.</summary>
    private static Queue<long> Occurrences(IEnumerable<TermsEnum> terms, FixedBitSet candidates, int first, int end)
    {
        var occurrences = new List<long>();
        DocsAndPositionsEnum? postings = null;
        foreach (var term in terms)
        {
            postings = term.DocsAndPositions(candidates, postings, DocsAndPositionsFlags.NONE);
            for (var document = postings.Advance(first); document < end && document != DocIdSetIterator.NO_MORE_DOCS; document = postings.NextDoc())
            {
                for (var left = postings.Freq; left > 0; left--)
                {
                    occurrences.Add(((long)document << 32) | (uint)postings.NextPosition());
                }
            }
        }

        occurrences.Sort();
        return new Queue<long>(occurrences);
    }

    private static List<int> Take(Queue<long> occurrences, int document)
    {
        var positions = new List<int>();
        while (occurrences.TryPeek(out var next) && next >> 32 == document)
        {
            // Two forms of one word can both be accepted.
            if ((int)occurrences.Dequeue() is var position && (positions.Count == 0 || positions[^1] != position))
            {
                positions.Add(position);
            }
        }

        return positions;
    }

    private bool HoldsInOneValue(List<int>[] positions, List<int> boundaries)
    {
        foreach (var value in positions[0].Select(position => ~boundaries.BinarySearch(position)).Distinct())
        {
            var (start, end) = (value == 0 ? -1 : boundaries[value - 1], value == boundaries.Count ? int.MaxValue : boundaries[value]);
            if (Proximity.Holds(Array.ConvertAll(positions, places => places[~places.BinarySearch(start)..~places.BinarySearch(end)]), distance, ordered))
            {
                return true;
            }
        }

        return false;
    }
}
