using System.Collections.Concurrent;
using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Sharing;
using Opac.Targets.Catalogue.Lucene.Layout;
using static Lucene.Net.Search.DocIdSetIterator;
using Query = Opac.Aggregation.Queries.Query;

namespace Opac.Targets.Catalogue.Lucene.Words;

/// <summary>
/// Computes <c>like(…)</c>, the cosine of two word vectors, from one snapshot's postings. The lengths of the records'
/// vectors are worked out on first use, so imports never pay for them. It is thread-safe.
/// </summary>
internal sealed class LikenessSearch(IndexReader reader, IndexedElements elements)
{
    private readonly ConcurrentDictionary<SegmentField, SnapshotTable<long[]>> squaredLengthsByField = new();

    /// <summary>Finds the documents of a segment that are enough like the query in any one of the fields.</summary>
    public FixedBitSet FindDocuments(
        Query.Like like,
        IEnumerable<string> fields,
        AtomicReader segment,
        IBits? liveDocuments,
        CancellationToken cancellation
    )
    {
        var documents = IndexTerms.CreateDocumentSet(segment);
        var dotProductBytes = (long)segment.MaxDoc * sizeof(long);
        CurrentWork.HeldBytes += dotProductBytes;
        CurrentWork.YieldPoint(cancellation);

        foreach (var field in fields)
        {
            if (segment.GetTerms(field)?.GetEnumerator() is not { } terms)
            {
                continue;
            }

            var squaredLengths = squaredLengthsByField.GetOrAdd(new SegmentField(segment, field), ComputeLazily).Value;
            var counts = new WordCounts(segment, field, elements);
            var dotProducts = ComputeDotProducts(
                like.Vector,
                terms,
                counts,
                segment.MaxDoc,
                liveDocuments,
                cancellation
            );
            for (var document = 0; document < dotProducts.Length; document++)
            {
                if (like.Vector.Cosine(dotProducts[document], squaredLengths[document]) >= like.Threshold)
                {
                    documents.Set(document);
                }
            }
        }

        CurrentWork.HeldBytes -= dotProductBytes;
        return documents;
    }

    private SnapshotTable<long[]> ComputeLazily(SegmentField key) =>
        new(reader, () => ComputeSquaredLengths(key.Segment, key.Field));

    private long[] ComputeSquaredLengths(AtomicReader segment, string field)
    {
        var squaredLengths = new long[segment.MaxDoc];
        var terms = segment.GetTerms(field).GetEnumerator();
        var counts = new WordCounts(segment, field, elements);
        DocsEnum? postings = null;
        while (terms.MoveNext())
        {
            if (!IndexLayout.IsWord(terms.Term))
            {
                continue;
            }

            var form = terms.Term.Utf8ToString();
            counts.MoveTo(terms.Term);
            postings = terms.Docs(liveDocs: null, postings);
            for (var document = postings.NextDoc(); document != NO_MORE_DOCS; document = postings.NextDoc())
            {
                long weight = WordVector.ComputeWeight(form.Length, counts.In(postings));
                squaredLengths[document] += weight * weight;
            }
        }

        return squaredLengths;
    }

    private static long[] ComputeDotProducts(
        WordVector vector,
        TermsEnum terms,
        WordCounts counts,
        int documentCount,
        IBits? liveDocuments,
        CancellationToken cancellation
    )
    {
        var dotProducts = new long[documentCount];
        foreach (var (form, weight) in vector.Weights)
        {
            if (!terms.SeekExact(new BytesRef(form)))
            {
                continue;
            }

            CurrentWork.YieldPoint(cancellation);
            counts.MoveTo(terms.Term);
            var postings = terms.Docs(liveDocuments, reuse: null);
            for (var document = postings.NextDoc(); document != NO_MORE_DOCS; document = postings.NextDoc())
            {
                dotProducts[document] += (long)weight * WordVector.ComputeWeight(form.Length, counts.In(postings));
            }
        }

        return dotProducts;
    }

    private readonly record struct SegmentField(AtomicReader Segment, string Field);

    /// <summary>
    /// Counts a word as <c>like(…)</c> does. The field of all words repeats people and subjects for ranking, but here
    /// only titles count more than once.
    /// </summary>
    private sealed class WordCounts
    {
        private readonly List<(TermsEnum Terms, int Repeats)> repeatedFields = [];
        private readonly List<(DocsEnum Postings, int Repeats)> repeatedPostings = [];

        public WordCounts(AtomicReader segment, string field, IndexedElements elements)
        {
            foreach (var element in field == IndexLayout.AnyField ? elements.All : [])
            {
                var repeats = Element.Title.Covers(element) ? 0 : Bm25.WeightOf(element) - 1;
                if (repeats > 0 && segment.GetTerms(element.Name)?.GetEnumerator() is { } terms)
                {
                    repeatedFields.Add((terms, repeats));
                }
            }
        }

        public void MoveTo(BytesRef term)
        {
            repeatedPostings.Clear();
            foreach (var (terms, repeats) in repeatedFields)
            {
                if (terms.SeekExact(term))
                {
                    repeatedPostings.Add((terms.Docs(liveDocs: null, reuse: null), repeats));
                }
            }
        }

        /// <summary>
        /// Counts the term in the document on which its postings stand. Documents have to come in order.
        /// </summary>
        public int In(DocsEnum postings)
        {
            var count = postings.Freq;
            foreach (var (repeated, repeats) in repeatedPostings)
            {
                if (repeated.MoveToAtLeast(postings.DocID) == postings.DocID)
                {
                    count -= repeats * repeated.Freq;
                }
            }

            return count;
        }
    }
}
