using System.Collections.Concurrent;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Query = Opac.Aggregation.Queries.Query;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Computes <c>like(…)</c> from one snapshot's postings. The lengths of the records' vectors are worked out on first use, which imports thus never pay for. Thread-safe.</summary>
internal sealed class LikenessSearch
{
    private readonly ConcurrentDictionary<(AtomicReader Segment, string Field), Lazy<long[]>> squares = new();

    public FixedBitSet Find(Query.Like like, IEnumerable<string> fields, AtomicReader segment, IBits? live, CancellationToken cancellation)
    {
        var found = new FixedBitSet(segment.MaxDoc);
        foreach (var field in fields)
        {
            if (segment.GetTerms(field)?.GetEnumerator() is not { } terms)
            {
                continue;
            }

            var (products, lengths) = (new long[segment.MaxDoc], squares.GetOrAdd((segment, field), key => new(() => SquaresOf(key.Segment, key.Field))).Value);
            foreach (var (form, weight) in like.Vector.Weights.Where(one => terms.SeekExact(new BytesRef(one.Form))))
            {
                cancellation.ThrowIfCancellationRequested();
                for (var documents = terms.Docs(live, null); documents.NextDoc() is not DocIdSetIterator.NO_MORE_DOCS and var document;)
                {
                    products[document] += (long)weight * WordVector.Weight(form.Length, documents.Freq);
                }
            }

            for (var document = 0; document < products.Length; document++)
            {
                if (like.Vector.Cosine(products[document], lengths[document]) >= like.Threshold)
                {
                    found.Set(document);
                }
            }
        }

        return found;
    }

    private static long[] SquaresOf(AtomicReader segment, string field)
    {
        var (sums, documents) = (new long[segment.MaxDoc], (DocsEnum?)null);
        for (var terms = segment.GetTerms(field).GetEnumerator(); terms.MoveNext();)
        {
            var form = terms.Term.Utf8ToString();
            documents = terms.Docs(null, documents);
            while (form != IndexLayout.Boundary && documents.NextDoc() is not DocIdSetIterator.NO_MORE_DOCS and var document)
            {
                long weight = WordVector.Weight(form.Length, documents.Freq);
                sums[document] += weight * weight;
            }
        }

        return sums;
    }
}
