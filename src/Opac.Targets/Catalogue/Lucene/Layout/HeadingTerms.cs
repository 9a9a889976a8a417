using System.Text;
using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Records;
using static Lucene.Net.Search.DocIdSetIterator;
using Query = Opac.Aggregation.Queries.Query;

namespace Opac.Targets.Catalogue.Lucene.Layout;

/// <summary>
/// Writes and reads the terms that stand for whole values. A term is the value's sort key, its text and its element's
/// name, with a zero byte between them. So a field's terms are in the order of the alphabetical list.
/// </summary>
internal static class HeadingTerms
{
    private const char Separator = '\0';
    private const byte SeparatorByte = (byte)Separator;

    /// <summary>Returns a value's term, or null if the value has no words.</summary>
    public static BytesRef? CreateTerm(HeadingKind kind, Field value, string language)
    {
        if (kind.CreateSortKey(value.Text, language) is not { } sortKey)
        {
            return null;
        }

        var rest = Encoding.UTF8.GetBytes($"{Separator}{Heading.Truncate(value.Text)}{Separator}{value.Element.Name}");
        return new BytesRef([.. sortKey, .. rest]);
    }

    /// <summary>
    /// Walks through the terms that a query for a whole value accepts, as <see cref="IndexTerms"/> does.
    /// </summary>
    public static IEnumerable<TermsEnum> FindMatching(Terms? field, Query.Whole whole, string language)
    {
        if (field?.GetEnumerator() is not { } terms)
        {
            yield break;
        }

        foreach (var prefix in ListTermPrefixes(whole, language))
        {
            var hasTerm = terms.TrySeekFrom(prefix);
            while (hasTerm && StringHelper.StartsWith(terms.Term, prefix))
            {
                if (Matches(terms.Term, whole))
                {
                    yield return terms;
                }

                hasTerm = terms.MoveNext();
            }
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
            var sortKey = SortKeyOf(terms.Term).ToArray();
            var spellings = new List<Spelling>();
            while (hasTerm && SortKeyOf(terms.Term).SequenceEqual(sortKey))
            {
                postings = terms.Docs(liveDocuments, postings, DocsFlags.NONE);
                var documents = ReadDocuments(postings, capacity: terms.DocFreq);
                if (documents.Count > 0)
                {
                    spellings.Add(new Spelling(TextOf(terms.Term), documents));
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

    private static TermsEnum? OpenTerms(IndexReader reader, HeadingKind kind) =>
        MultiFields.GetTerms(reader, IndexLayout.HeadingsField(kind))?.GetEnumerator();

    private static ReadOnlySpan<byte> SortKeyOf(BytesRef term)
    {
        var end = Array.IndexOf(term.Bytes, SeparatorByte, term.Offset);
        return term.Bytes.AsSpan(term.Offset, end - term.Offset);
    }

    private static string TextOf(BytesRef term) => term.Utf8ToString().Split(Separator)[1];

    /// <summary>
    /// Lists how the terms of a whole value may start. Punctuation decides whether a title's first word is an article,
    /// which its sort key drops. It does not count in the query, so the value may stand under several keys.
    /// </summary>
    private static IEnumerable<BytesRef> ListTermPrefixes(Query.Whole whole, string language)
    {
        byte[]?[] sortKeys =
        [
            whole.Kind.CreateSortKey(whole.Key, language),
            whole.Kind.CreateSortKey(whole.Key, ""),
            whole.Kind.CreateSortKey(whole.Text, language),
        ];
        return sortKeys.OfType<byte[]>().Select(sortKey => new BytesRef([.. sortKey, SeparatorByte])).Distinct();
    }

    private static bool Matches(BytesRef term, Query.Whole whole)
    {
        if (term.Utf8ToString().Split(Separator) is not [_, var text, var elementName])
        {
            return false;
        }

        return whole.Element.Covers(Element.FromName(elementName)) && Heading.KeyOf(text) == whole.Key;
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

    /// <summary>Spellings that differ only in case, accents and punctuation are one heading.</summary>
    private static List<HeadingPostings> GroupIntoHeadings(List<Spelling> spellings, byte[] sortKey, string language)
    {
        if (spellings.Count == 1)
        {
            return [JoinSpellings(spellings, sortKey, language)];
        }

        var spellingsByHeading = spellings.GroupBy(spelling => Heading.KeyOf(spelling.Text));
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
        while (hasTerm && SortKeyOf(terms.Term).SequenceCompareTo(end) < 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var sortKey = SortKeyOf(terms.Term);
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
