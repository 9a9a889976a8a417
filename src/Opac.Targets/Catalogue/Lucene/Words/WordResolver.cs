using Lucene.Net.Index;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Text.Morphology;
using Opac.Targets.Catalogue.Lucene.Layout;

namespace Opac.Targets.Catalogue.Lucene.Words;

/// <summary>Finds the terms that the words of one search accept. It is not thread-safe.</summary>
internal sealed class WordResolver(SnapshotWords snapshot, CancellationToken cancellation)
{
    // The postings of more terms than this are merged into one set, rather than being read side by side.
    private const int MaxCountedTerms = 48;

    private const double UbiquitousShare = 0.9;
    private const int MinRecordsForUbiquity = 5;

    private readonly Dictionary<(string Field, SearchWord Word), WordTerms> termsByWord = [];
    private readonly Dictionary<SearchWord, WordPattern> patternByWord = [];

    public SnapshotWords Snapshot => snapshot;

    public TermLookup Lookup { get; } = new(snapshot.Reader);

    private int RecordCount => snapshot.Reader.MaxDoc;

    public WordTerms Resolve(string field, SearchWord word)
    {
        if (!termsByWord.TryGetValue((field, word), out var terms))
        {
            CurrentWork.YieldPoint(cancellation);
            terms = word.Kind is WordKind.Exact or WordKind.Forms ? ListTerms(field, word) : WalkTerms(field, word);
            termsByWord[(field, word)] = terms;
        }

        return terms;
    }

    /// <summary>Tells whether some document has a form in any element.</summary>
    public bool HasForm(string form) =>
        snapshot.MayHaveWord(form) && Lookup.CountDocuments(new Term(IndexLayout.AnyField, form)) > 0;

    /// <returns>The term with its counts, or null if no document has it.</returns>
    public CountedTerm? Count(string field, string text, float weight, bool isTyped)
    {
        var term = new Term(field, text);
        var documents = Lookup.CountDocuments(term);
        if (documents == 0)
        {
            return null;
        }

        var counted = new CountedTerm(term, documents, weight, isTyped);
        return IsUbiquitous(documents) ? DiscountUbiquity(counted) : counted;
    }

    private bool IsUbiquitous(int documents) =>
        RecordCount >= MinRecordsForUbiquity && documents >= UbiquitousShare * RecordCount;

    // A title is what a record is known by, even if the whole archive shares a word of it.
    private CountedTerm DiscountUbiquity(CountedTerm counted)
    {
        var isAnyField = counted.Term.Field == IndexLayout.AnyField;
        var elements = snapshot
            .Elements.All.Where(element => isAnyField || element.Name == counted.Term.Field)
            .ToList();
        var ubiquitousIn = elements.FindAll(element =>
            !Element.Title.Covers(element) && IsUbiquitous(CountIn(element))
        );
        if (ubiquitousIn.Count == 0)
        {
            return counted;
        }

        return counted with
        {
            UbiquitousIn = ubiquitousIn,
            Discount = isAnyField ? ubiquitousIn.Sum(Bm25.WeightOf) : 1,
            TellingDocuments = CountTelling(),
        };

        int CountIn(Element element) => Lookup.CountDocuments(new Term(element.Name, counted.Term.Bytes));

        // A word that is in every description is simply a common one, and must not pass for rare.
        int CountTelling() =>
            ubiquitousIn.Exists(Element.Description.Covers)
                ? counted.Documents
                : elements.Except(ubiquitousIn).Select(CountIn).DefaultIfEmpty().Max();
    }

    private WordPattern GetPattern(SearchWord word)
    {
        if (!patternByWord.TryGetValue(word, out var pattern))
        {
            pattern = new WordPattern(word, snapshot.Language);
            patternByWord[word] = pattern;
        }

        return pattern;
    }

    private WordTerms ListTerms(string field, SearchWord word)
    {
        var pattern = GetPattern(word);
        var terms = new List<CountedTerm?>();
        foreach (var form in pattern.WholeForms)
        {
            var isTyped = pattern.TypedForms.Contains(form);
            terms.Add(isTyped || snapshot.MayHaveWord(form) ? Count(field, form, weight: 1, isTyped) : null);
            if (word.Kind == WordKind.Forms && snapshot.MayHaveClosedSpelling(form))
            {
                terms.Add(Count(field, IndexLayout.ClosedSpellingMark + form, weight: 1, isTyped: false));
            }
        }

        // The commonest compounds are counted, and the others merely found.
        var compounds =
            pattern.CompoundParts.Count == 0 ? [] : snapshot.FindCompounds(pattern, word.Lexicon, cancellation);
        terms.AddRange(
            compounds.Take(MaxCountedTerms).Select(form => Count(field, form, Bm25.CompoundFrequency, isTyped: false))
        );
        var counted = terms.OfType<CountedTerm>().ToList();
        var hasMore = compounds.Count > MaxCountedTerms;
        return new WordTerms(counted, hasMore ? WalkRareCompounds : null)
        {
            AreUncountedCompounds = true,
            Share = ShareOf(counted),
        };

        IEnumerable<TermsEnum> WalkRareCompounds(Terms? segmentField) =>
            IndexTerms.FindListed(segmentField, compounds.Skip(MaxCountedTerms), cancellation);
    }

    /// <summary>
    /// Walks through the terms of a prefix, a stem or a pattern, and stops once they are too many to count.
    /// </summary>
    private WordTerms WalkTerms(string field, SearchWord word)
    {
        var pattern = GetPattern(word);
        var usesVocabulary =
            word.Kind == WordKind.Stem && snapshot.HasVocabulary && IsOrdinaryWord(pattern.TypedForms[0]);
        var accepted = usesVocabulary
            ? snapshot.FindWordsWithStem(pattern, cancellation)
            : snapshot
                .Reader.Leaves.SelectMany(segment => WalkAll(segment.AtomicReader.GetTerms(field)))
                .Select(terms => terms.Term.Utf8ToString());
        var forms = accepted.Distinct().Take(MaxCountedTerms + 1).ToList();
        var counted = forms.Select(form => Count(field, form, weight: 1, IsTyped(form))).OfType<CountedTerm>().ToList();
        return forms.Count > MaxCountedTerms
            ? new WordTerms([], WalkAll) { Share = ShareOf(counted) }
            : new WordTerms(counted, WalkUncounted: null) { Share = ShareOf(counted) };

        IEnumerable<TermsEnum> WalkAll(Terms? segmentField) =>
            IndexTerms.FindAccepted(segmentField, pattern, cancellation);

        bool IsTyped(string form) => word.Kind != WordKind.Stem || pattern.TypedForms.Contains(form);
    }

    // Whatever shares the stem of such a word is in the vocabulary too.
    private static bool IsOrdinaryWord(string form) =>
        form.Length <= Vocabulary.MaxFormLength / 2 && Vocabulary.CanHold(form);

    private double ShareOf(List<CountedTerm> terms)
    {
        var shareWithout = 1.0;
        foreach (var term in terms)
        {
            shareWithout *= 1 - ((double)term.TellingDocuments / RecordCount);
        }

        return 1 - shareWithout;
    }
}
