using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records.Dates;
using Opac.Targets.Catalogue.Lucene.Layout;
using static Lucene.Net.Search.DocIdSetIterator;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// Walks through chosen terms of a field. Each step of a walk gives the same enumerator, standing on the next term.
/// A field that is null has no terms.
/// </summary>
internal static class IndexTerms
{
    /// <summary>
    /// Moves to the first term at or after <paramref name="start"/>, and returns whether there is one.
    /// </summary>
    public static bool TrySeekFrom(this TermsEnum terms, BytesRef start) =>
        terms.SeekCeil(start) != TermsEnum.SeekStatus.END;

    /// <summary>Walks through the word forms that a pattern accepts.</summary>
    public static IEnumerable<TermsEnum> FindAccepted(Terms? field, WordPattern pattern, CancellationToken cancellation)
    {
        if (field?.GetEnumerator() is not { } terms)
        {
            yield break;
        }

        foreach (var beginning in pattern.Beginnings)
        {
            var prefix = new BytesRef(beginning);
            if (pattern.Kind == WordKind.Exact)
            {
                if (terms.SeekExact(prefix))
                {
                    yield return terms;
                }

                continue;
            }

            var hasTerm = terms.TrySeekFrom(prefix);
            while (hasTerm && StringHelper.StartsWith(terms.Term, prefix))
            {
                cancellation.ThrowIfCancellationRequested();
                if (pattern.Kind == WordKind.Prefix || pattern.Accepts(terms.Term.Utf8ToString()))
                {
                    yield return terms;
                }

                hasTerm = terms.MoveNext();
            }
        }
    }

    /// <summary>Walks through the ranges of days that overlap the wanted one.</summary>
    public static IEnumerable<TermsEnum> FindOverlapping(Terms? field, DayRange wanted)
    {
        if (field?.GetEnumerator() is not { } terms)
        {
            yield break;
        }

        while (terms.MoveNext())
        {
            var days = IndexLayout.DecodeDays(terms.Term);
            if (days.First > wanted.Last)
            {
                yield break;
            }

            if (days.Overlaps(wanted))
            {
                yield return terms;
            }
        }
    }

    /// <summary>Finds the documents of one segment that have any term of a walk.</summary>
    /// <param name="among">The documents that may be found, or null for all.</param>
    public static FixedBitSet FindDocuments(IEnumerable<TermsEnum> walk, AtomicReader segment, IBits? among)
    {
        var documents = new FixedBitSet(segment.MaxDoc);
        DocsEnum? postings = null;
        foreach (var term in walk)
        {
            postings = term.Docs(among, postings, DocsFlags.NONE);
            for (var document = postings.NextDoc(); document != NO_MORE_DOCS; document = postings.NextDoc())
            {
                documents.Set(document);
            }
        }

        return documents;
    }
}
