using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Sharing;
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
    // Documents are checked in blocks, which are made shorter until their occurrences fit into memory.
    private const int MaxBlockLength = 1 << 16;
    private const int NoDocument = -1;

    // An occurrence is held twice while it is copied into its queue.
    private const int BytesPerOccurrence = 2 * sizeof(long);
    private const int MaxBlockBytes = 32 << 20;

    private static readonly long MaxOccurrences =
        Math.Min(MaxBlockBytes, WorkLimits.OfThisMachine.BytesPerPlace) / BytesPerOccurrence;

    /// <summary>Finds the documents of a segment that have the words close together within one value.</summary>
    public FixedBitSet FindDocuments(AtomicReader segment, IBits? liveDocuments)
    {
        var terms = segment.GetTerms(field);
        var candidates = FindCandidates(terms, segment, liveDocuments);

        var blockLength = Math.Min(MaxBlockLength, segment.MaxDoc);
        var blockStart = FindNext(candidates, 0);
        while (blockStart != NoDocument)
        {
            var blockEnd = blockStart + blockLength;
            if (TryDropMisses(terms, candidates, blockStart, blockEnd))
            {
                blockStart = FindNext(candidates, blockEnd);
            }
            else
            {
                blockLength /= 2;
            }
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
    /// <returns>Null if there are more than <paramref name="maxCount"/>.</returns>
    private static Queue<long>? ReadOccurrences(
        IEnumerable<TermsEnum> walk,
        FixedBitSet candidates,
        int start,
        int end,
        long maxCount
    )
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

                if (occurrences.Count > maxCount)
                {
                    return null;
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

    /// <summary>Finds the documents that have all the words, however far apart.</summary>
    private FixedBitSet FindCandidates(Terms terms, AtomicReader segment, IBits? liveDocuments)
    {
        var candidates = IndexTerms.FindDocuments(words[0].Walk(terms, cancellation), segment, liveDocuments);
        var heldWithOneSet = CurrentWork.HeldBytes;
        foreach (var word in words.Skip(1))
        {
            candidates = IndexTerms.FindDocuments(word.Walk(terms, cancellation), segment, among: candidates);
            CurrentWork.HeldBytes = heldWithOneSet;
        }

        return candidates;
    }

    /// <returns>The occurrences of each word in a block, or null if they are too many to hold.</returns>
    private Queue<long>[]? ReadBlock(Terms terms, FixedBitSet candidates, int start, int end)
    {
        var isOneDocument = end - start == 1;
        var room = isOneDocument ? long.MaxValue : MaxOccurrences;
        var occurrencesByWord = new Queue<long>[words.Count];
        for (var index = 0; index < words.Count; index++)
        {
            var walk = words[index].Walk(terms, cancellation);
            if (ReadOccurrences(walk, candidates, start, end, room) is not { } occurrences)
            {
                return null;
            }

            occurrencesByWord[index] = occurrences;
            room -= occurrences.Count;
        }

        return occurrencesByWord;
    }

    /// <summary>Clears the candidates of a block that have all the words, but not close enough together.</summary>
    /// <returns>False if the block is too long, in which case nothing is cleared.</returns>
    private bool TryDropMisses(Terms terms, FixedBitSet candidates, int start, int end)
    {
        if (ReadBlock(terms, candidates, start, end) is not { } occurrencesByWord)
        {
            return false;
        }

        var boundaries = ReadOccurrences(FindBoundary(terms), candidates, start, end, maxCount: long.MaxValue)!;

        var document = start;
        while (document != NoDocument && document < end)
        {
            CurrentWork.YieldPoint(cancellation);
            var positionsByWord = Array.ConvertAll(occurrencesByWord, queue => TakePositions(queue, document));
            if (!HoldsInOneValue(positionsByWord, TakePositions(boundaries, document)))
            {
                candidates.Clear(document);
            }

            document = FindNext(candidates, document + 1);
        }

        return true;
    }

    private void YieldPoint() => CurrentWork.YieldPoint(cancellation);

    /// <param name="boundaries">The positions that stand between the document's values.</param>
    private bool HoldsInOneValue(List<int>[] positionsByWord, List<int> boundaries)
    {
        var valuesWithFirstWord = positionsByWord[0].Select(position => CountBefore(boundaries, position)).Distinct();
        foreach (var value in valuesWithFirstWord)
        {
            var start = value == 0 ? -1 : boundaries[value - 1];
            var end = value == boundaries.Count ? int.MaxValue : boundaries[value];
            var positionsInValue = Array.ConvertAll(positionsByWord, positions => SliceBetween(positions, start, end));
            if (Proximity.AreCloseEnough(positionsInValue, distance, ordered, YieldPoint))
            {
                return true;
            }
        }

        return false;
    }
}
