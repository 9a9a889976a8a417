using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Sharing;
using Opac.Targets.Catalogue.Lucene.Layout;
using Opac.Targets.Catalogue.Lucene.Words;
using static Lucene.Net.Search.DocIdSetIterator;
using Query = Opac.Aggregation.Queries.Query;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Finds and reads headings in an index, by walking through its <see cref="HeadingTerms"/>.</summary>
internal static class HeadingReader
{
    /// <summary>
    /// Walks through the terms that a query for a whole value accepts, as <see cref="IndexTerms"/> does.
    /// </summary>
    public static IEnumerable<TermsEnum> FindMatching(Terms? field, Query.Whole whole, string language)
    {
        if (field?.GetEnumerator() is not { } terms)
        {
            return [];
        }

        var candidates = FindCandidates(terms, whole.Kind, whole.Text, language);
        return candidates.Where(candidate => HeadingTerms.Matches(candidate.Term, whole, language));
    }

    /// <summary>Counts, for each of some values, the live documents that have its heading.</summary>
    public static IEnumerable<Heading> CountValues(
        IndexReader reader,
        HeadingKind kind,
        IEnumerable<string> values,
        string language
    )
    {
        if (OpenTerms(reader, kind) is not { } terms)
        {
            yield break;
        }

        var liveDocuments = MultiFields.GetLiveDocs(reader);
        foreach (var value in values)
        {
            var heading = new Heading(value, Count: 0, language);
            var spellings = FindCandidates(terms, kind, value, language)
                .Where(candidate => heading.Covers(HeadingTerms.TextOf(candidate.Term)))
                .Select(match => ReadDocuments(match.Docs(liveDocuments, reuse: null, DocsFlags.NONE), match.DocFreq))
                .ToList();
            var count = spellings is [var only] ? only.Count : spellings.SelectMany(list => list).Distinct().Count();
            yield return heading with
            {
                Count = count,
            };
        }
    }

    /// <summary>Reads the headings from a sort key on. Those that only deleted records have are left out.</summary>
    /// <returns>One group of headings for each sort key.</returns>
    public static IEnumerable<List<HeadingPostings>> ReadGroups(
        IndexReader reader,
        HeadingKind kind,
        byte[] start,
        string language
    )
    {
        if (OpenTerms(reader, kind) is not { } terms)
        {
            yield break;
        }

        var liveDocuments = MultiFields.GetLiveDocs(reader);
        DocsEnum? postings = null;
        var hasTerm = terms.TrySeekFrom(new BytesRef(start));
        while (hasTerm)
        {
            var sortKey = HeadingTerms.SortKeyOf(terms.Term).ToArray();
            var spellings = new List<Spelling>();
            while (hasTerm && HeadingTerms.SortKeyOf(terms.Term).SequenceEqual(sortKey))
            {
                postings = terms.Docs(liveDocuments, postings, DocsFlags.NONE);
                var documents = ReadDocuments(postings, capacity: terms.DocFreq);
                if (documents.Count > 0)
                {
                    spellings.Add(new Spelling(HeadingTerms.TextOf(terms.Term), documents));
                }

                hasTerm = terms.MoveNext();
            }

            if (spellings.Count > 0)
            {
                yield return GroupIntoHeadings(spellings, sortKey, language);
            }
        }
    }

    /// <summary>
    /// Finds the sort key that is <paramref name="count"/> keys before <paramref name="end"/>. It returns an empty key,
    /// which is the start of the list, if there are fewer.
    /// </summary>
    public static byte[] FindKeyBefore(
        IndexReader reader,
        HeadingKind kind,
        byte[] end,
        int count,
        CancellationToken cancellation
    )
    {
        if (OpenTerms(reader, kind) is not { } terms)
        {
            return [];
        }

        // Terms can only be read forwards, so this starts ever further back.
        foreach (var start in ListEverEarlierKeys(end))
        {
            var lastKeys = ReadLastKeys(terms, start, end, count, cancellation);
            if (lastKeys.Count == count)
            {
                return lastKeys.Peek();
            }
        }

        return [];
    }

    public static TermsEnum? OpenTerms(IndexReader reader, HeadingKind kind) =>
        MultiFields.GetTerms(reader, IndexLayout.HeadingsField(kind))?.GetEnumerator();

    /// <summary>Walks through the terms that have a sort key which a value's heading may have.</summary>
    private static IEnumerable<TermsEnum> FindCandidates(
        TermsEnum terms,
        HeadingKind kind,
        string text,
        string language
    )
    {
        foreach (var prefix in HeadingTerms.ListTermPrefixes(kind, text, language))
        {
            var hasTerm = terms.TrySeekFrom(prefix);
            while (hasTerm && StringHelper.StartsWith(terms.Term, prefix))
            {
                yield return terms;
                hasTerm = terms.MoveNext();
            }
        }
    }

    private static List<int> ReadDocuments(DocsEnum postings, int capacity)
    {
        var documents = new List<int>(capacity);
        for (var document = postings.NextDoc(); document != NO_MORE_DOCS; document = postings.NextDoc())
        {
            documents.Add(document);
        }

        return documents;
    }

    /// <summary>Spellings with the same <see cref="Heading.Key"/> are one heading.</summary>
    private static List<HeadingPostings> GroupIntoHeadings(List<Spelling> spellings, byte[] sortKey, string language)
    {
        if (spellings.Count == 1)
        {
            return [JoinSpellings(spellings, sortKey, language)];
        }

        var spellingsByHeading = spellings.GroupBy(spelling => Heading.KeyOf(spelling.Text, language));
        return [.. spellingsByHeading.Select(group => JoinSpellings([.. group], sortKey, language))];
    }

    private static HeadingPostings JoinSpellings(List<Spelling> spellings, byte[] sortKey, string language)
    {
        var commonest = spellings.MaxBy(spelling => spelling.Documents.Count);
        var documents = commonest.Documents;
        if (spellings.Count > 1)
        {
            documents = [.. spellings.SelectMany(spelling => spelling.Documents).Distinct().Order()];
        }

        var heading = new Heading(commonest.Text, documents.Count, language) { SortKey = sortKey };
        return new HeadingPostings(heading, documents);
    }

    /// <summary>
    /// For each byte of a key, from its last, lists the key with the letter before in that position, and then the start
    /// of all keys that share the letters up to there.
    /// </summary>
    private static IEnumerable<byte[]> ListEverEarlierKeys(byte[] key)
    {
        for (var length = key.Length - 1; length >= 0; length--)
        {
            var sharedPrefix = key[..length];
            var letterBefore = (byte)Math.Max(0, key[length] - 1);
            yield return [.. sharedPrefix, letterBefore];
            yield return sharedPrefix;
        }
    }

    /// <summary>Reads the sort keys from a start until before an end, and keeps the last few.</summary>
    private static Queue<byte[]> ReadLastKeys(
        TermsEnum terms,
        byte[] start,
        byte[] end,
        int count,
        CancellationToken cancellation
    )
    {
        var lastKeys = new Queue<byte[]>();
        byte[] previousKey = [];
        var hasTerm = terms.TrySeekFrom(new BytesRef(start));
        while (hasTerm && HeadingTerms.SortKeyOf(terms.Term).SequenceCompareTo(end) < 0)
        {
            CurrentWork.YieldPoint(cancellation);
            var sortKey = HeadingTerms.SortKeyOf(terms.Term);
            if (!sortKey.SequenceEqual(previousKey))
            {
                previousKey = sortKey.ToArray();
                lastKeys.Enqueue(previousKey);
                if (lastKeys.Count > count)
                {
                    lastKeys.Dequeue();
                }
            }

            hasTerm = terms.MoveNext();
        }

        return lastKeys;
    }

    /// <summary>The text of one term, and the live documents that have it.</summary>
    private readonly record struct Spelling(string Text, List<int> Documents);
}
