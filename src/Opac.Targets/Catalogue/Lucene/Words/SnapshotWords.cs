using System.Collections.Concurrent;
using System.Text;
using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Text.Morphology;
using Opac.Targets.Catalogue.Lucene.Layout;

namespace Opac.Targets.Catalogue.Lucene.Words;

/// <summary>What is known of a snapshot's words, and worked out once for all its searches. It is thread-safe.</summary>
internal sealed class SnapshotWords
{
    // One search asks for a word's relatives several times, and so does each of its pages.
    private const int MaxRememberedWords = 1000;

    private readonly ConcurrentDictionary<string, List<string>> relativesByKey = new();
    private readonly ConcurrentDictionary<string, TextLengths> lengthsByField = new();
    private readonly ConcurrentDictionary<(AtomicReader Segment, string Field), byte[]> lengthCodes = new();
    private readonly SnapshotTable<Vocabularies> vocabularies;

    public SnapshotWords(DirectoryReader reader, string language)
    {
        Reader = reader;
        Language = language;
        Elements = IndexedElements.Read(reader);
        CommonWords = CommitData.ReadCommonWords(reader.IndexCommit.UserData);
        Likeness = new LikenessSearch(reader, Elements);
        vocabularies = new SnapshotTable<Vocabularies>(reader, ReadVocabularies);
    }

    public DirectoryReader Reader { get; }

    public string Language { get; }

    public IndexedElements Elements { get; }

    public CommonWords CommonWords { get; }

    public LikenessSearch Likeness { get; }

    /// <summary>All words, which are read on first use. Their counts include deleted records.</summary>
    public Vocabulary Vocabulary => vocabularies.Value.Words;

    /// <summary>Whether the vocabulary is at hand. An exact search does not wait for it to be read.</summary>
    public bool HasVocabulary => vocabularies.IsReady;

    /// <summary>Lists the words of the vocabulary that are compounds of a word, the commonest first.</summary>
    public List<string> FindCompounds(WordPattern pattern, Lexicon lexicon, CancellationToken cancellation)
    {
        var candidates = pattern.CompoundRoots.SelectMany(Vocabulary.FindWordsContaining).Except(pattern.WholeForms);
        return FindRelatives($"{lexicon.Key} ~", pattern, candidates, cancellation);
    }

    /// <summary>Lists the words of the vocabulary that have a word's stem, the commonest first.</summary>
    public List<string> FindWordsWithStem(WordPattern pattern, CancellationToken cancellation) =>
        FindRelatives("$", pattern, pattern.Beginnings.SelectMany(Vocabulary.FindWordsStartingWith), cancellation);

    /// <summary>Returns false for a form that certainly is in no field. That saves seeking most inflections.</summary>
    public bool MayHaveWord(string form) => !HasVocabulary || MayHave(vocabularies.Value.Words, form);

    public bool MayHaveClosedSpelling(string form) =>
        !HasVocabulary || MayHave(vocabularies.Value.ClosedSpellings, form);

    /// <summary>Measures an element with its qualified forms, or whole records for null.</summary>
    public TextLengths MeasureLengths(Element? element)
    {
        var lengths = Elements.WordFieldsOf(element).Select(field => lengthsByField.GetOrAdd(field, MeasureField));
        return lengths.Aggregate(default(TextLengths), (sum, next) => sum.Add(next));
    }

    /// <summary>
    /// Returns the <see cref="LengthCodes"/> of a field, unpacked since every scored hit needs its own.
    /// </summary>
    public byte[] GetLengthCodes(AtomicReader segment, string field) =>
        lengthCodes.GetOrAdd((segment, field), key => ReadLengthCodes(key.Segment, key.Field));

    private static byte[] ReadLengthCodes(AtomicReader segment, string field)
    {
        var norms = segment.GetNormValues(field);
        var codes = new byte[segment.MaxDoc];
        for (var document = 0; document < codes.Length; document++)
        {
            codes[document] = (byte)norms.Get(document);
        }

        return codes;
    }

    private static bool MayHave(Vocabulary vocabulary, string form) =>
        !Vocabulary.CanHold(form) || vocabulary.CountRecordsWith(form) > 0;

    /// <param name="kind">Tells apart the searches that have the same typed forms.</param>
    private List<string> FindRelatives(
        string kind,
        WordPattern pattern,
        IEnumerable<string> candidates,
        CancellationToken cancellation
    )
    {
        var key = kind + string.Join(' ', pattern.TypedForms);
        if (relativesByKey.TryGetValue(key, out var relatives))
        {
            return relatives;
        }

        if (relativesByKey.Count >= MaxRememberedWords)
        {
            relativesByKey.Clear();
        }

        relatives = [.. candidates.Where(IsAccepted).OrderByDescending(form => Vocabulary.CountRecordsWith(form))];
        relativesByKey[key] = relatives;
        return relatives;

        bool IsAccepted(string form)
        {
            CurrentWork.YieldPoint(cancellation);
            return pattern.Accepts(form);
        }
    }

    private TextLengths MeasureField(string field)
    {
        var terms = MultiFields.GetTerms(Reader, field);
        return terms is null ? default : new TextLengths(terms.DocCount, terms.SumTotalTermFreq);
    }

    private Vocabularies ReadVocabularies() =>
        new(ReadVocabulary(mark: ""), ReadVocabulary(IndexLayout.ClosedSpellingMark));

    private Vocabulary ReadVocabulary(string mark) => new(ReadForms(mark), Reader.MaxDoc);

    /// <summary>Reads the terms that start with a mark, without it, in the order of their bytes.</summary>
    private IEnumerable<CountedWord> ReadForms(string mark)
    {
        if (MultiFields.GetTerms(Reader, IndexLayout.AnyField)?.GetEnumerator() is not { } terms)
        {
            yield break;
        }

        // Digits sort before the letters, and a word with a digit is never wanted. Identifiers make very many of them.
        var prefix = new BytesRef(mark);
        var hasTerm = terms.TrySeekFrom(new BytesRef(mark + "a"));
        while (hasTerm && StringHelper.StartsWith(terms.Term, prefix))
        {
            var bytes = terms.Term.Bytes.AsSpan(terms.Term.Offset, terms.Term.Length);
            var firstDigit = bytes.IndexOfAnyInRange((byte)'0', (byte)'9');
            if (firstDigit >= 0)
            {
                hasTerm = terms.TrySeekFrom(new BytesRef([.. bytes[..firstDigit], (byte)'a']));
                continue;
            }

            yield return new CountedWord(Encoding.UTF8.GetString(bytes[mark.Length..]), terms.DocFreq);
            hasTerm = terms.MoveNext();
        }
    }

    private sealed record Vocabularies(Vocabulary Words, Vocabulary ClosedSpellings);
}
