using System.Text;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Searching.Sharing;
using Opac.Targets.Catalogue.Lucene.Layout;
using static Lucene.Net.Search.DocIdSetIterator;

namespace Opac.Targets.Catalogue.Lucene.Words;

/// <summary>
/// Walks through chosen terms of a field. Each step of a walk gives the same enumerator, standing on the next term.
/// A field that is null has no terms.
/// </summary>
internal static class IndexTerms
{
    private const int DocumentsPerByte = 8;

    /// <summary>
    /// Moves to the first term at or after <paramref name="start"/>, and returns whether there is one.
    /// </summary>
    public static bool TrySeekFrom(this TermsEnum terms, BytesRef start) =>
        terms.SeekCeil(start) != TermsEnum.SeekStatus.END;

    /// <summary>
    /// Moves on to the first document at or after a target, unless it is there already, and returns it.
    /// </summary>
    public static int MoveToAtLeast(this DocIdSetIterator documents, int target) =>
        documents.DocID >= target ? documents.DocID : documents.Advance(target);

    /// <summary>Walks through those of some terms that a field has.</summary>
    public static IEnumerable<TermsEnum> FindListed(
        Terms? field,
        IEnumerable<string> texts,
        CancellationToken cancellation
    )
    {
        if (field?.GetEnumerator() is not { } terms)
        {
            yield break;
        }

        foreach (var text in texts)
        {
            CurrentWork.YieldPoint(cancellation);
            if (terms.SeekExact(new BytesRef(text)))
            {
                yield return terms;
            }
        }
    }

    /// <summary>Walks through the word forms that a prefix, a stem or a pattern accepts.</summary>
    public static IEnumerable<TermsEnum> FindAccepted(Terms? field, WordPattern pattern, CancellationToken cancellation)
    {
        if (field?.GetEnumerator() is not { } terms)
        {
            yield break;
        }

        var fragment =
            pattern.TypedForms is [var only] && pattern.Kind == WordKind.Pattern
                ? Encoding.UTF8.GetBytes(Wildcards.LongestLiteralOf(only))
                : [];
        foreach (var beginning in pattern.Beginnings)
        {
            var prefix = new BytesRef(beginning);
            var hasTerm = terms.TrySeekFrom(prefix);
            while (hasTerm && StringHelper.StartsWith(terms.Term, prefix))
            {
                CurrentWork.YieldPoint(cancellation);
                if (pattern.Kind == WordKind.Prefix || IsAccepted(terms.Term, pattern, fragment))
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

    /// <summary>Walks through the numbers from a minimum to a maximum.</summary>
    public static IEnumerable<TermsEnum> FindNumbers(Terms? field, long min, long max)
    {
        if (field?.GetEnumerator() is not { } terms || max < min)
        {
            yield break;
        }

        var last = IndexLayout.EncodeNumber(max);
        var hasTerm = terms.TrySeekFrom(IndexLayout.EncodeNumber(min));
        while (hasTerm && terms.Term.CompareTo(last) <= 0)
        {
            yield return terms;
            hasTerm = terms.MoveNext();
        }
    }

    /// <summary>Makes an empty set of a segment's documents, and counts its memory as the current work's.</summary>
    public static FixedBitSet CreateDocumentSet(AtomicReader segment)
    {
        CurrentWork.HeldBytes += segment.MaxDoc / DocumentsPerByte;
        return new FixedBitSet(segment.MaxDoc);
    }

    /// <summary>Finds the documents of one segment that have any term of a walk.</summary>
    /// <param name="among">The documents that may be found, or null for all.</param>
    public static FixedBitSet FindDocuments(IEnumerable<TermsEnum> walk, AtomicReader segment, IBits? among)
    {
        var documents = CreateDocumentSet(segment);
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

    /// <param name="fragment">What every accepted term holds, which rules most out without making a string.</param>
    private static bool IsAccepted(BytesRef term, WordPattern pattern, byte[] fragment) =>
        IndexLayout.IsWord(term)
        && term.Bytes.AsSpan(term.Offset, term.Length).IndexOf(fragment) >= 0
        && pattern.Accepts(term.Utf8ToString());
}
