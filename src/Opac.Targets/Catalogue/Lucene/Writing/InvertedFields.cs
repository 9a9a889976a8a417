using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>A built segment's postings, to be read once from start to end. Each field is sorted when Lucene comes to it, in the memory of the one before.</summary>
internal sealed class InvertedFields(TermTable table, IReadOnlyList<FieldTokens> all, long[] occurrences) : Fields
{
    private readonly int[] order = table.InOrder(), ends = new int[table.Count];

    public IReadOnlyList<FieldTokens> Tokens { get; } = [.. all.Where(tokens => tokens.Count > 0 || tokens.HasPositions).OrderBy(tokens => tokens.Name, StringComparer.Ordinal)];

    public override int Count => Tokens.Count;

    public override IEnumerator<string> GetEnumerator() => Tokens.Select(tokens => tokens.Name).GetEnumerator();

    public override Terms? GetTerms(string field) => Tokens.FirstOrDefault(tokens => tokens.Name == field) is { } found ? new FieldTerms(found, () =>
    {
        found.Invert(order, ends, occurrences);
        return new TermWalk(table, order, ends, new Postings(occurrences));
    }) : null;

    private sealed class FieldTerms(FieldTokens tokens, Func<TermsEnum> walk) : Terms
    {
        public override IComparer<BytesRef> Comparer => BytesRef.UTF8SortedAsUnicodeComparer;

        // -1 is Lucene's word for a figure that is not known.
        public override long Count => -1;

        public override long SumTotalTermFreq => -1;

        public override long SumDocFreq => -1;

        public override int DocCount => -1;

        public override bool HasFreqs => tokens.Options != IndexOptions.DOCS_ONLY;

        public override bool HasPositions => tokens.HasPositions;

        public override bool HasOffsets => false;

        public override bool HasPayloads => false;

        public override TermsEnum GetEnumerator() => walk();
    }

    private sealed class TermWalk(TermTable table, int[] order, int[] ends, Postings postings) : TermsEnum
    {
        private readonly BytesRef term = new(64);
        private int next, start, end;

        public override IComparer<BytesRef> Comparer => BytesRef.UTF8SortedAsUnicodeComparer;

        public override BytesRef Term => term;

        public override long Ord => throw new NotSupportedException();

        public override int DocFreq => throw new NotSupportedException();

        public override long TotalTermFreq => end - start;

        public override bool MoveNext()
        {
            for (start = end; next < order.Length && end == start; next++)
            {
                end = ends[order[next]];
            }

            var bytes = end == start ? default : table[order[next - 1]];
            term.Grow(bytes.Length);
            bytes.CopyTo(term.Bytes);
            term.Length = bytes.Length;
            return end > start;
        }

        [Obsolete("Lucene's own rule: use MoveNext.")]
        public override BytesRef? Next() => MoveNext() ? term : null;

        public override DocsEnum Docs(IBits liveDocs, DocsEnum reuse, DocsFlags flags) => postings.Over(start, end);

        public override DocsAndPositionsEnum DocsAndPositions(IBits liveDocs, DocsAndPositionsEnum reuse, DocsAndPositionsFlags flags) => postings.Over(start, end);

        public override SeekStatus SeekCeil(BytesRef text) => throw new NotSupportedException();

        public override void SeekExact(long ord) => throw new NotSupportedException();
    }

    private sealed class Postings(long[] occurrences) : DocsAndPositionsEnum
    {
        private int document, position, next, end;
        private int frequency;

        public override int DocID => document;

        public override int Freq => frequency;

        public override int StartOffset => -1;

        public override int EndOffset => -1;

        public Postings Over(int first, int last)
        {
            (document, next, end) = (-1, first, last);
            return this;
        }

        public override int NextDoc()
        {
            (position, document) = (next, next == end ? NO_MORE_DOCS : (int)(occurrences[next] >> 32));
            while (next < end && occurrences[next] >> 32 == document)
            {
                next++;
            }

            frequency = next - position;
            return document;
        }

        public override int NextPosition() => (int)occurrences[position++];

        public override int Advance(int target) => SlowAdvance(target);

        public override BytesRef? GetPayload() => null;

        public override long GetCost() => end - next;
    }
}
