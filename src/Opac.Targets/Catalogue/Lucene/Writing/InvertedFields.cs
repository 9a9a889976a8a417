using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Targets.Catalogue.Lucene.Layout;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>
/// A built segment's postings, for Lucene to read once from start to end. Each field is inverted when Lucene comes to
/// it, into the memory of the field before.
/// </summary>
/// <param name="occurrences">A buffer that is long enough for the tokens of any one field.</param>
internal sealed class InvertedFields(
    TermTable table,
    IEnumerable<FieldTokens> fields,
    long[] occurrences,
    int boundaryTerm
) : Fields
{
    private readonly int[] sortedTerms = table.SortTerms();
    private readonly int[] endsByTerm = new int[table.Count];

    /// <summary>The fields that the segment has, in the order of their names.</summary>
    public IReadOnlyList<FieldTokens> Tokens { get; } =
    [.. fields.Where(IsWritten).OrderBy(tokens => tokens.Name, StringComparer.Ordinal)];

    public override int Count => Tokens.Count;

    public FieldTokens? FindTokens(string field) => Tokens.FirstOrDefault(tokens => tokens.Name == field);

    public override IEnumerator<string> GetEnumerator() => Tokens.Select(tokens => tokens.Name).GetEnumerator();

    public override Terms? GetTerms(string field) =>
        FindTokens(field) is { } tokens ? new FieldTerms(this, tokens) : null;

    /// <summary>A field of words is written even when it has none, since its element may still have values.</summary>
    private static bool IsWritten(FieldTokens tokens) => tokens.Count > 0 || tokens.HasPositions;

    private TermWalk Invert(FieldTokens tokens)
    {
        tokens.Invert(sortedTerms, endsByTerm, occurrences, boundaryTerm);
        return new TermWalk(table, sortedTerms, endsByTerm, new Postings(occurrences));
    }

    private sealed class FieldTerms(InvertedFields owner, FieldTokens tokens) : Terms
    {
        // This is Lucene's word for a figure that is not known.
        private const int Unknown = -1;

        public override IComparer<BytesRef> Comparer => BytesRef.UTF8SortedAsUnicodeComparer;

        public override long Count => Unknown;

        public override long SumTotalTermFreq => Unknown;

        public override long SumDocFreq => Unknown;

        public override int DocCount => Unknown;

        public override bool HasFreqs => tokens.Options != IndexOptions.DOCS_ONLY;

        public override bool HasPositions => tokens.HasPositions;

        public override bool HasOffsets => false;

        public override bool HasPayloads => false;

        public override TermsEnum GetEnumerator() => owner.Invert(tokens);
    }

    /// <summary>Walks through the terms of the field that was inverted last.</summary>
    private sealed class TermWalk(TermTable table, int[] sortedTerms, int[] endsByTerm, Postings postings) : TermsEnum
    {
        private const int InitialTermCapacity = 64;

        private readonly BytesRef term = new(InitialTermCapacity);
        private int nextTermIndex;

        // The current term's occurrences lie between these two offsets.
        private int start;
        private int end;

        public override IComparer<BytesRef> Comparer => BytesRef.UTF8SortedAsUnicodeComparer;

        public override BytesRef Term => term;

        public override long Ord => throw new NotSupportedException();

        public override int DocFreq => throw new NotSupportedException();

        public override long TotalTermFreq => end - start;

        public override bool MoveNext()
        {
            // The table has the terms of all fields, so those without an occurrence in this one are skipped.
            start = end;
            while (end == start && nextTermIndex < sortedTerms.Length)
            {
                end = endsByTerm[sortedTerms[nextTermIndex]];
                nextTermIndex++;
            }

            if (end == start)
            {
                term.Length = 0;
                return false;
            }

            var bytes = table[sortedTerms[nextTermIndex - 1]];
            term.Grow(bytes.Length);
            bytes.CopyTo(term.Bytes);
            term.Length = bytes.Length;
            return true;
        }

        [Obsolete("Lucene's own rule: use MoveNext.")]
        public override BytesRef? Next() => MoveNext() ? term : null;

        public override DocsEnum Docs(IBits liveDocs, DocsEnum reuse, DocsFlags flags) => postings.Reset(start, end);

        public override DocsAndPositionsEnum DocsAndPositions(
            IBits liveDocs,
            DocsAndPositionsEnum reuse,
            DocsAndPositionsFlags flags
        ) => postings.Reset(start, end);

        public override SeekStatus SeekCeil(BytesRef text) => throw new NotSupportedException();

        public override void SeekExact(long ord) => throw new NotSupportedException();
    }

    /// <summary>Reads one term's documents and positions from its sorted occurrences.</summary>
    private sealed class Postings(long[] occurrences) : DocsAndPositionsEnum
    {
        private const int BeforeFirstDocument = -1;
        private const int NoOffset = -1;

        private int document;
        private int frequency;

        // These are indexes into the occurrences.
        private int nextPositionIndex;
        private int nextDocumentIndex;
        private int endIndex;

        public override int DocID => document;

        public override int Freq => frequency;

        public override int StartOffset => NoOffset;

        public override int EndOffset => NoOffset;

        /// <summary>Starts again, on the occurrences of another term.</summary>
        public Postings Reset(int start, int end)
        {
            document = BeforeFirstDocument;
            nextDocumentIndex = start;
            endIndex = end;
            return this;
        }

        public override int NextDoc()
        {
            var start = nextDocumentIndex;
            document = start == endIndex ? NO_MORE_DOCS : Occurrence.DocumentOf(occurrences[start]);

            var end = start;
            while (end < endIndex && Occurrence.DocumentOf(occurrences[end]) == document)
            {
                end++;
            }

            nextPositionIndex = start;
            nextDocumentIndex = end;
            frequency = end - start;
            return document;
        }

        public override int NextPosition()
        {
            var occurrence = occurrences[nextPositionIndex];
            nextPositionIndex++;
            return Occurrence.PositionOf(occurrence);
        }

        public override int Advance(int target) => SlowAdvance(target);

        public override BytesRef? GetPayload() => null;

        public override long GetCost() => endIndex - nextDocumentIndex;
    }
}
