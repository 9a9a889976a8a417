using System.Collections.Concurrent;
using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Targets.Catalogue.Lucene.Layout;
using static Lucene.Net.Search.DocIdSetIterator;
using Query = Opac.Aggregation.Queries.Query;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// Computes <c>like(…)</c>, the cosine of two word vectors, from one snapshot's postings. The lengths of the records'
/// vectors are worked out on first use, so imports never pay for them. It is thread-safe.
/// </summary>
internal sealed class LikenessSearch
{
    private readonly ConcurrentDictionary<SegmentField, Lazy<long[]>> squaredLengthsByField = new();

    /// <summary>Finds the documents of a segment that are enough like the query in any one of the fields.</summary>
    public FixedBitSet FindDocuments(
        Query.Like like,
        IEnumerable<string> fields,
        AtomicReader segment,
        IBits? liveDocuments,
        CancellationToken cancellation
    )
    {
        var documents = new FixedBitSet(segment.MaxDoc);
        foreach (var field in fields)
        {
            if (segment.GetTerms(field)?.GetEnumerator() is not { } terms)
            {
                continue;
            }

            var squaredLengths = squaredLengthsByField.GetOrAdd(new SegmentField(segment, field), ComputeLazily).Value;
            var dotProducts = ComputeDotProducts(like.Vector, terms, segment.MaxDoc, liveDocuments, cancellation);
            for (var document = 0; document < dotProducts.Length; document++)
            {
                if (like.Vector.Cosine(dotProducts[document], squaredLengths[document]) >= like.Threshold)
                {
                    documents.Set(document);
                }
            }
        }

        return documents;
    }

    private static Lazy<long[]> ComputeLazily(SegmentField key) =>
        new(() => ComputeSquaredLengths(key.Segment, key.Field));

    private static long[] ComputeSquaredLengths(AtomicReader segment, string field)
    {
        var squaredLengths = new long[segment.MaxDoc];
        var terms = segment.GetTerms(field).GetEnumerator();
        DocsEnum? postings = null;
        while (terms.MoveNext())
        {
            var form = terms.Term.Utf8ToString();
            if (form == IndexLayout.BoundaryTerm)
            {
                continue;
            }

            postings = terms.Docs(liveDocs: null, postings);
            for (var document = postings.NextDoc(); document != NO_MORE_DOCS; document = postings.NextDoc())
            {
                long weight = WordVector.ComputeWeight(form.Length, postings.Freq);
                squaredLengths[document] += weight * weight;
            }
        }

        return squaredLengths;
    }

    private static long[] ComputeDotProducts(
        WordVector vector,
        TermsEnum terms,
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

            cancellation.ThrowIfCancellationRequested();
            var postings = terms.Docs(liveDocuments, reuse: null);
            for (var document = postings.NextDoc(); document != NO_MORE_DOCS; document = postings.NextDoc())
            {
                dotProducts[document] += (long)weight * WordVector.ComputeWeight(form.Length, postings.Freq);
            }
        }

        return dotProducts;
    }

    private readonly record struct SegmentField(AtomicReader Segment, string Field);
}
