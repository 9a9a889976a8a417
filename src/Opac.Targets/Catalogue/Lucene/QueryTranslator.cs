using System.Diagnostics;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Lucene.Layout;
using Query = Opac.Aggregation.Queries.Query;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// Turns the query tree into the Lucene query that finds what the Matcher accepts. An instance serves one search.
/// </summary>
internal sealed class QueryTranslator(
    IndexReader reader,
    IndexedElements elements,
    string language,
    CommonWords commonWords,
    LikenessSearch likeness,
    CancellationToken cancellation
)
{
    // A pattern that accepts more terms than this is not scored term by term.
    private const int MaxScoredTerms = 32;

    // An unscored hit scores 1. With this it gets half the best score, about what one occurrence of a word earns.
    private const float BestScoreOfUnscored = 2;

    private readonly TermLookup lookup = new(reader);

    // The limit on a query's length bounds its clauses instead.
    static QueryTranslator() => BooleanQuery.MaxClauseCount = int.MaxValue;

    public TranslatedQuery Translate(Query query) =>
        query switch
        {
            Query.Everything => new TranslatedQuery(new MatchAllDocsQuery(), BestScore: 1),
            Query.And and => TranslatedQuery.AllOf(and.Parts.Select(Translate)),
            Query.Or { AreSynonyms: true } synonyms => TranslateSynonyms(synonyms),
            Query.Or or => TranslatedQuery.AnyOf(or.Parts.Select(Translate)),
            Query.AndNot andNot => Translate(andNot.Wanted).Without(Translate(andNot.Unwanted)),
            Query.Textual text => TranslateText(text),
            Query.Whole whole => TranslateWhole(whole),
            Query.Dated dated => TranslateDated(dated),
            Query.Like like => TranslateLike(like),
            Query.Present present => TranslatePresent(present),
            _ => throw new UnreachableException(),
        };

    /// <summary>
    /// Finds the documents that have any of the chosen terms in any of the fields, all with one score.
    /// </summary>
    private static TranslatedQuery MatchUnscored(
        IEnumerable<string> fields,
        Func<Terms?, IEnumerable<TermsEnum>> chooseTerms
    )
    {
        return new TranslatedQuery(new ConstantScoreQuery(new SegmentFilter(FindDocuments)), BestScoreOfUnscored);

        FixedBitSet FindDocuments(AtomicReader segment, IBits? liveDocuments)
        {
            var terms = fields.SelectMany(field => chooseTerms(segment.GetTerms(field)));
            return IndexTerms.FindDocuments(terms, segment, liveDocuments);
        }
    }

    private static bool HasOneExactForm(WordPattern pattern) =>
        pattern.Kind == WordKind.Exact && pattern.Beginnings.Count == 1;

    /// <summary>
    /// Each synonym counts as the commonest does, or a rare translation would outrank the word itself.
    /// </summary>
    private TranslatedQuery TranslateSynonyms(Query.Or synonyms)
    {
        var parts = synonyms.Parts.Where(MayOccur).Select(Translate).ToList();
        var lowestBestScore = parts.Select(part => part.BestScore).DefaultIfEmpty().Min();
        return TranslatedQuery.BestOf(parts.Select(part => part.ScaleTo(lowestBestScore)));
    }

    /// <summary>Most of a thesaurus's labels are in other languages, and one seek rules each of them out.</summary>
    private bool MayOccur(Query query)
    {
        cancellation.ThrowIfCancellationRequested();
        if (query is not Query.Phrase phrase)
        {
            return true;
        }

        return elements.WordFieldsOf(phrase.Element).Any(field => MayOccurIn(field, phrase));
    }

    private bool MayOccurIn(string field, Query.Phrase phrase) =>
        phrase.Words.All(word => word.Kind != WordKind.Exact || HasAnyForm(field, word));

    private bool HasAnyForm(string field, SearchWord word) =>
        WordRules.GetForms(word.Text).Any(form => lookup.CountDocuments(new Term(field, form)) > 0);

    private TranslatedQuery TranslateText(Query.Textual text)
    {
        var fields = elements.WordFieldsOf(text.Element);
        return TranslatedQuery.BestOf(fields.Select(field => MatchWords(field, text)));
    }

    private TranslatedQuery TranslateWhole(Query.Whole whole)
    {
        var field = IndexLayout.HeadingsField(whole.Kind);
        return MatchUnscored([field], terms => HeadingReader.FindMatching(terms, whole, language));
    }

    private TranslatedQuery TranslateDated(Query.Dated dated)
    {
        var fields = elements.CoveredBy(dated.Element).Select(IndexLayout.DaysField);
        return MatchUnscored(fields, terms => IndexTerms.FindOverlapping(terms, dated.Days));
    }

    private TranslatedQuery TranslateLike(Query.Like like)
    {
        return Translate(like.Widened).FilteredBy(new SegmentFilter(FindDocuments));

        FixedBitSet FindDocuments(AtomicReader segment, IBits? liveDocuments) =>
            likeness.FindDocuments(like, elements.WordFieldsOf(like.Element), segment, liveDocuments, cancellation);
    }

    private TranslatedQuery TranslatePresent(Query.Present present)
    {
        var coveredElements = elements.CoveredBy(present.Element);
        var terms = coveredElements.Select(element => new Term(IndexLayout.PresentField, element.Name));
        var anyTerm = TranslatedQuery.BestOf(terms.Select(term => MatchTerm(term, frequency: 1)));
        return new TranslatedQuery(new ConstantScoreQuery(anyTerm.Query), BestScore: 1);
    }

    private TranslatedQuery MatchWords(string field, Query.Textual text)
    {
        var patterns = text.Words.Select(word => new WordPattern(word, language)).ToList();
        if (patterns.Count == 1)
        {
            return MatchWord(field, patterns[0]);
        }

        if (text.Distance == 0 && text.IsOrdered && patterns.All(HasOneExactForm))
        {
            return MatchExactPhrase(field, patterns);
        }

        var allWords = TranslatedQuery.AllOf(patterns.Select(pattern => MatchWord(field, pattern)));
        var proximity = new ProximitySearch(field, patterns, text.Distance, text.IsOrdered, cancellation);
        return allWords.FilteredBy(new SegmentFilter(proximity.FindDocuments));
    }

    private TranslatedQuery MatchExactPhrase(string field, List<WordPattern> patterns)
    {
        var phrase = new PhraseQuery();
        foreach (var pattern in patterns)
        {
            phrase.Add(new Term(field, pattern.Beginnings[0]));
        }

        var bestScore = phrase.GetTerms().Sum(term => ComputeBestScore(lookup.CountDocuments(term)));
        if (FindPairTerm(field, patterns) is { } pair)
        {
            return MatchTerm(new Term(IndexLayout.PairsField, pair), frequency: 1).ScaleTo(bestScore);
        }

        return new TranslatedQuery(phrase, bestScore);
    }

    /// <summary>Returns the one term that stands for a phrase of two common words, or null if there is none.</summary>
    private BytesRef? FindPairTerm(string field, List<WordPattern> patterns)
    {
        if (field != IndexLayout.AnyField || patterns is not [var first, var second])
        {
            return null;
        }

        return commonWords.FindPairTerm(first.Beginnings[0], second.Beginnings[0]);
    }

    private TranslatedQuery MatchWord(string field, WordPattern pattern)
    {
        var terms = ListTerms(field, pattern);
        if (terms.Count > MaxScoredTerms)
        {
            return MatchManyTerms(field, pattern);
        }

        // Every form counts as the commonest one does, or a rare misspelling would rank first.
        var frequency = terms.Select(lookup.CountDocuments).DefaultIfEmpty().Max();
        return TranslatedQuery.BestOf(terms.Select(term => MatchTerm(term, frequency)));
    }

    /// <summary>Lists the terms that a pattern accepts, and stops once they are too many to score.</summary>
    private List<Term> ListTerms(string field, WordPattern pattern)
    {
        if (pattern.Kind == WordKind.Exact)
        {
            return [.. pattern.Beginnings.Select(form => new Term(field, form))];
        }

        var walk = IndexTerms.FindAccepted(MultiFields.GetTerms(reader, field), pattern, cancellation);
        return [.. walk.Take(MaxScoredTerms + 1).Select(terms => new Term(field, BytesRef.DeepCopyOf(terms.Term)))];
    }

    /// <summary>Scores no term, but among all elements still ranks a match in the title first.</summary>
    private TranslatedQuery MatchManyTerms(string field, WordPattern pattern)
    {
        var inField = MatchUnscored([field], ChooseTerms);
        if (field != IndexLayout.AnyField)
        {
            return inField;
        }

        var inTitle = MatchUnscored([.. elements.WordFieldsOf(Element.Title)], ChooseTerms);
        return TranslatedQuery.AnyOf([inField, inTitle]);

        IEnumerable<TermsEnum> ChooseTerms(Terms? terms) => IndexTerms.FindAccepted(terms, pattern, cancellation);
    }

    /// <param name="frequency">The number of documents that the term is scored as having.</param>
    private TranslatedQuery MatchTerm(Term term, int frequency) =>
        new(lookup.CreateQuery(term, frequency), ComputeBestScore(frequency));

    /// <summary>Computes the score that BM25 approaches as a term's count in a record grows.</summary>
    private float ComputeBestScore(int frequency)
    {
        var inverseDocumentFrequency = (float)Math.Log(1 + ((reader.MaxDoc - frequency + 0.5) / (frequency + 0.5)));
        return inverseDocumentFrequency * (IndexLayout.Similarity.K1 + 1);
    }
}
