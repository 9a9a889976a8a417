using System.Text;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Opac.Aggregation.Records;
using Query = Opac.Aggregation.Queries.Query;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Whole values in the index. A term is the sort key, the text and the element's name, with a zero byte between them.</summary>
internal static class HeadingTerms
{
    public static string Field(HeadingKind kind) => "#is " + kind.Name;

    /// <summary>Null for a value without words.</summary>
    public static BytesRef? TermOf(HeadingKind kind, Field value, string language) => kind.SortKey(value.Text, language) is { } key
        ? new BytesRef([.. key, .. Encoding.UTF8.GetBytes($"\0{Heading.Cut(value.Text)}\0{value.Element.Name}")])
        : null;

    public static IEnumerable<TermsEnum> Matching(Terms? field, Query.Whole whole, string language)
    {
        // Punctuation decides whether a title's first word is an article, and does not count here.
        var keys = new[] { whole.Kind.SortKey(whole.Key, language), whole.Kind.SortKey(whole.Key, ""), whole.Kind.SortKey(whole.Text, language) };
        var terms = field?.GetEnumerator();
        foreach (var start in keys.OfType<byte[]>().Select(key => new BytesRef([.. key, 0])).Distinct())
        {
            for (var more = terms is not null && terms.SeekCeil(start) != TermsEnum.SeekStatus.END; more && StringHelper.StartsWith(terms!.Term, start); more = terms.MoveNext())
            {
                if (terms.Term.Utf8ToString().Split('\0') is [_, var text, var element] && whole.Element.Covers(Element.Named(element)) && Heading.KeyOf(text) == whole.Key)
                {
                    yield return terms;
                }
            }
        }
    }

    /// <summary>The headings from a sort key on, each with its rising document numbers. Those of deleted records only are left out.</summary>
    /// <returns>One list for each sort key.</returns>
    public static IEnumerable<List<(Heading Heading, List<int> Documents)>> From(IndexReader reader, HeadingKind kind, byte[] start, string language)
    {
        var (terms, live) = (MultiFields.GetTerms(reader, Field(kind))?.GetEnumerator(), MultiFields.GetLiveDocs(reader));
        DocsEnum? postings = null;
        var hasAny = terms is not null && terms.SeekCeil(new BytesRef(start)) != TermsEnum.SeekStatus.END;
        for (var more = hasAny; more;)
        {
            var (key, spellings) = (KeyOf(terms!.Term).ToArray(), new List<(string Text, List<int> Documents)>());
            for (; more && KeyOf(terms.Term).SequenceEqual(key); more = terms.MoveNext())
            {
                var documents = new List<int>(terms.DocFreq);
                for (postings = terms.Docs(live, postings, DocsFlags.NONE); postings.NextDoc() is not DocIdSetIterator.NO_MORE_DOCS and var document;)
                {
                    documents.Add(document);
                }

                if (documents.Count > 0)
                {
                    spellings.Add((terms.Term.Utf8ToString().Split('\0')[1], documents));
                }
            }

            if (spellings.Count > 0)
            {
                yield return [.. spellings.GroupBy(spelling => spellings.Count == 1 ? "" : Heading.KeyOf(spelling.Text)).Select(same => Joined([.. same], key, language))];
            }
        }
    }

    /// <summary>A sort key from which at least so many sort keys come before <paramref name="end"/>; empty when there are fewer.</summary>
    public static byte[] Before(IndexReader reader, HeadingKind kind, byte[] end, int count, CancellationToken cancellation)
    {
        // Terms can only be read forwards, so this starts ever further back.
        var (terms, last) = (MultiFields.GetTerms(reader, Field(kind))?.GetEnumerator(), new Queue<byte[]>());
        foreach (var start in Enumerable.Range(0, end.Length).Reverse().SelectMany(length => EarlierKeys(end, length)))
        {
            last.Clear();
            byte[] key = [];
            for (var more = terms is not null && terms.SeekCeil(new BytesRef(start)) != TermsEnum.SeekStatus.END; more
                && KeyOf(terms!.Term).SequenceCompareTo(end) < 0; more = terms.MoveNext())
            {
                cancellation.ThrowIfCancellationRequested();
                if (!KeyOf(terms.Term).SequenceEqual(key))
                {
                    last.Enqueue(key = KeyOf(terms.Term).ToArray());
                    if (last.Count > count)
                    {
                        last.Dequeue();
                    }
                }
            }

            if (last.Count == count)
            {
                return last.Peek();
            }
        }

        return [];
    }

    // The letter before, and then the start of all that share the letters so far.
    private static byte[][] EarlierKeys(byte[] key, int length) => [[.. key[..length], (byte)Math.Max(0, key[length] - 1)], key[..length]];

    private static ReadOnlySpan<byte> KeyOf(BytesRef term) => term.Bytes.AsSpan(term.Offset, Array.IndexOf(term.Bytes, (byte)0, term.Offset) - term.Offset);

    private static (Heading, List<int>) Joined(List<(string Text, List<int> Documents)> spellings, byte[] key, string language)
    {
        var documents = spellings is [var only] ? only.Documents : [.. spellings.SelectMany(spelling => spelling.Documents).Distinct().Order()];
        return (new Heading(spellings.MaxBy(spelling => spelling.Documents.Count).Text, documents.Count, language) { SortKey = key }, documents);
    }
}
