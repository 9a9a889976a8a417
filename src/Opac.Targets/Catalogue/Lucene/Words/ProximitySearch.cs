using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Targets.Catalogue.Lucene.Layout;
using static Lucene.Net.Search.DocIdSetIterator;

namespace Opac.Targets.Catalogue.Lucene.Words;

/// <summary>
/// Finds words close together by the Matcher's own <see cref="Proximity"/> rule. Lucene's span queries count distance
/// differently, let one word serve twice and miss some matches.
/// </summary>
internal sealed class ProximitySearch(
    string field,
    IReadOnlyList<WordTerms> words,
    int distance,
    bool ordered,
    CancellationToken cancellation
)
{
    // Documents are checked in blocks, which bounds the positions that are held at once.
    private const int BlockLength = 1 << 16;
    private const int NoDocument = -1;

    /// <summary>Finds the documents of a segment that have the words close together within one value.</summary>
    public FixedBitSet FindDocuments(AtomicReader segment, IBits? liveDocuments)
    {
        var terms = segment.GetTerms(field);
        var candidates = IndexTerms.FindDocuments(words[0].Walk(terms), segment, liveDocuments);
        for (var index = 1; index < words.Count; index++)
        {
            candidates = IndexTerms.FindDocuments(words[index].Walk(terms), segment, among: candidates);
        }

        var blockStart = FindNext(candidates, 0);
        while (blockStart != NoDocument)
        {
            var blockEnd = blockStart + BlockLength;
            DropMisses(terms, candidates, blockStart, blockEnd);
            blockStart = FindNext(candidates, blockEnd);
        }

        return candidates;
    }

    private static int FindNext(FixedBitSet documents, int from) =>
        from < documents.Length ? documents.NextSetBit(from) : NoDocument;

    private static IEnumerable<TermsEnum> FindBoundary(Terms terms)
    {
        var boundary = terms.GetEnumerator();
        return boundary.SeekExact(new BytesRef(IndexLayout.BoundaryTerm)) ? [boundary] : [];
    }

    /// <summary>
    /// Reads each <see cref="Occurrence"/> of some terms in the candidates of a block, in rising order.
    /// </summary>
    private static Queue<long> ReadOccurrences(IEnumerable<TermsEnum> walk, FixedBitSet candidates, int start, int end)
    {
        var occurrences = new List<long>();
        DocsAndPositionsEnum? postings = null;
        foreach (var term in walk)
        {
            postings = term.DocsAndPositions(candidates, postings, DocsAndPositionsFlags.NONE);
            var document = postings.Advance(start);
            while (document < end && document != NO_MORE_DOCS)
            {
                for (var remaining = postings.Freq; remaining > 0; remaining--)
                {
                    occurrences.Add(Occurrence.Pack(document, postings.NextPosition()));
                }

                document = postings.NextDoc();
            }
        }

        occurrences.Sort();
        return new Queue<long>(occurrences);
    }

    /// <summary>
    /// Takes a document's occurrences from the head of a queue, and returns their distinct positions.
    /// </summary>
    private static List<int> TakePositions(Queue<long> occurrences, int document)
    {
        var positions = new List<int>();
        while (occurrences.TryPeek(out var next) && Occurrence.DocumentOf(next) == document)
        {
            // Two forms of one word share a position, and can both be accepted.
            var position = Occurrence.PositionOf(occurrences.Dequeue());
            if (positions.Count == 0 || positions[^1] != position)
            {
                positions.Add(position);
            }
        }

        return positions;
    }

    /// <summary>Counts the rising positions that come before one which is not among them.</summary>
    private static int CountBefore(List<int> positions, int absentPosition) => ~positions.BinarySearch(absentPosition);

    private static List<int> SliceBetween(List<int> positions, int start, int end) =>
        positions[CountBefore(positions, start)..CountBefore(positions, end)];

    /// <summary>Clears the candidates of a block that have all the words, but not close enough together.</summary>
    private void DropMisses(Terms terms, FixedBitSet candidates, int start, int end)
    {
        var occurrencesByWord = words
            .Select(word => ReadOccurrences(word.Walk(terms), candidates, start, end))
            .ToArray();
        var boundaries = ReadOccurrences(FindBoundary(terms), candidates, start, end);

        var document = start;
        while (document != NoDocument && document < end)
        {
            cancellation.ThrowIfCancellationRequested();
            var positionsByWord = Array.ConvertAll(occurrencesByWord, queue => TakePositions(queue, document));
            if (!HoldsInOneValue(positionsByWord, TakePositions(boundaries, document)))
            {
                candidates.Clear(document);
            }

            document = FindNext(candidates, document + 1);
        }
    }

    /// <param name="boundaries">The positions that stand between the document's values.</param>
    private bool HoldsInOneValue(List<int>[] positionsByWord, List<int> boundaries)
    {
        var valuesWithFirstWord = positionsByWord[0].Select(position => CountBefore(boundaries, position)).Distinct();
        foreach (var value in valuesWithFirstWord)
        {
            var start = value == 0 ? -1 : boundaries[value - 1];
            var end = value == boundaries.Count ? int.MaxValue : boundaries[value];
            var positionsInValue = Array.ConvertAll(positionsByWord, positions => SliceBetween(positions, start, end));
            if (Proximity.AreCloseEnough(positionsInValue, distance, ordered))
            {
                return true;
            }
        }

        return false;
    }
}
