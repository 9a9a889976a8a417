using System.Buffers;
using System.Text;
using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Lucene.Layout;
using Opac.Targets.Catalogue.Lucene.Words;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Finds the headings that complete what someone has typed, with or without its accents.</summary>
internal sealed class HeadingCompleter(
    IndexReader reader,
    HeadingKind kind,
    string language,
    string typed,
    CancellationToken cancellation
)
{
    private readonly Alphabet alphabet = Alphabets.Of(language);
    private readonly string[] typedWords = WordRules.JoinPlainForms(typed).Split(' ');

    /// <param name="count">How many sort keys are read for each way in which the text can be understood.</param>
    public List<Heading> List(int count)
    {
        // In Turkish a typed "I" may stand for either of two letters, and so does a small "i".
        var beginning = kind.FoldBeginning(typed.Replace('I', 'i'), language);
        if (beginning == "" || HeadingReader.OpenTerms(reader, kind) is not { } terms)
        {
            return [];
        }

        var keyBeginnings = alphabet.ListKeyBeginnings(beginning, key => HasTermStartingWith(terms, key));
        var headings = keyBeginnings.SelectMany(key => ReadStartingWith(key, count)).ToList();
        if (kind == HeadingKind.Person)
        {
            headings.AddRange(FindKeysOfNames(terms, count).SelectMany(key => ReadStartingWith(key, count: 1)));
        }

        return [.. headings.DistinctBy(heading => heading.Key)];
    }

    private static bool HasTermStartingWith(TermsEnum terms, byte[] key)
    {
        var prefix = new BytesRef(key);
        return terms.TrySeekFrom(prefix) && StringHelper.StartsWith(terms.Term, prefix);
    }

    private IEnumerable<Heading> ReadStartingWith(byte[] key, int count)
    {
        var headings = HeadingReader
            .ReadGroups(reader, kind, key, language)
            .TakeWhile(group => Alphabet.StartsWith(group[0].Heading.SortKey, key))
            .WithYieldPoints(cancellation)
            .Take(count)
            .SelectMany(group => group)
            .Select(postings => postings.Heading);

        // Swedish files ü as y, but whoever types "u" means no word with a y.
        return alphabet.IsPlain ? headings : headings.Where(heading => HasTypedWords(heading.Text));
    }

    /// <summary>Looks through all names, because they are in the order of surnames and any name may be typed.</summary>
    private List<byte[]> FindKeysOfNames(TermsEnum terms, int count)
    {
        var keys = new List<byte[]>();
        var hasTerm = terms.TrySeekFrom(new BytesRef());
        while (hasTerm && keys.Count < count)
        {
            CurrentWork.YieldPoint(cancellation);
            if (MayHaveTypedWords(terms.Term) && HasTypedWords(HeadingTerms.TextOf(terms.Term)))
            {
                keys.Add(HeadingTerms.SortKeyOf(terms.Term).ToArray());
            }

            hasTerm = terms.MoveNext();
        }

        return keys;
    }

    /// <summary>Rules out most names by their bytes, without making a string of each.</summary>
    private bool MayHaveTypedWords(BytesRef term)
    {
        var text = HeadingTerms.TextBytesOf(term);
        Span<char> lowerCase = stackalloc char[text.Length];
        if (Ascii.ToLower(text, lowerCase, out _) != OperationStatus.Done)
        {
            return true;
        }

        return lowerCase.IndexOf(typedWords[0]) >= 0 && lowerCase.IndexOf(typedWords[^1]) >= 0;
    }

    /// <summary>Tells whether each typed word starts a word of the text, in any order.</summary>
    private bool HasTypedWords(string text)
    {
        var words = " " + WordRules.JoinPlainForms(text);
        return Array.TrueForAll(typedWords, word => words.Contains(" " + word, StringComparison.Ordinal));
    }
}
