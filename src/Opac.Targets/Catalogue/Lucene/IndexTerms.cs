using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records.Dates;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Walks through chosen terms of a field. Each step gives the same enumerator, standing on the next term.</summary>
internal static class IndexTerms
{
    public static IEnumerable<TermsEnum> Accepted(Terms? field, WordPattern pattern, CancellationToken cancellation)
    {
        if (field?.GetEnumerator() is not { } terms)
        {
            yield break;
        }

        foreach (var beginning in pattern.Beginnings.Select(text => new BytesRef(text)))
        {
            if (pattern.Kind == WordKind.Exact)
            {
                if (terms.SeekExact(beginning))
                {
                    yield return terms;
                }

                continue;
            }

            for (var more = terms.SeekCeil(beginning) != TermsEnum.SeekStatus.END; more && StringHelper.StartsWith(terms.Term, beginning); more = terms.MoveNext())
            {
                cancellation.ThrowIfCancellationRequested();
                if (pattern.Kind == WordKind.Prefix || pattern.Accepts(terms.Term.Utf8ToString()))
                {
                    yield return terms;
                }
            }
        }
    }

    public static IEnumerable<TermsEnum> Overlapping(Terms? field, DayRange wanted)
    {
        var terms = field?.GetEnumerator();
        while (terms is not null && terms.MoveNext() && IndexLayout.DaysOf(terms.Term) is var days && days.First <= wanted.Last)
        {
            if (days.Overlaps(wanted))
            {
                yield return terms;
            }
        }
    }

    /// <summary>The documents of one segment that have any of the terms.</summary>
    public static FixedBitSet Documents(IEnumerable<TermsEnum> chosen, AtomicReader segment, IBits? among)
    {
        var found = new FixedBitSet(segment.MaxDoc);
        DocsEnum? documents = null;
        foreach (var term in chosen)
        {
            documents = term.Docs(among, documents, DocsFlags.NONE);
            while (documents.NextDoc() is not DocIdSetIterator.NO_MORE_DOCS and var document)
            {
                found.Set(document);
            }
        }

        return found;
    }
}
