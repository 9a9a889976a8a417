using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Sharing;
using Opac.Targets.Catalogue.Lucene.Clauses;
using Opac.Targets.Catalogue.Lucene.Layout;
using Opac.Targets.Catalogue.Lucene.Words;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// Makes the clauses for words, phrases and proximity in one segment, for the <see cref="QueryTranslator"/>.
/// </summary>
internal sealed class TextClauses(
    AtomicReaderContext segment,
    WordResolver words,
    IndexScores? scores,
    CancellationToken cancellation
)
{
    private AtomicReader Reader => segment.AtomicReader;

    public Clause? Translate(Query.Textual text)
    {
        CurrentWork.YieldPoint(cancellation);

        var weight = scores?.Model.WeightOf(text) ?? 0;
        var fields = words.Snapshot.Elements.WordFieldsOf(text.Element);
        return AnyClause.BestOf(fields.Select(field => MatchWords(new Scope(text.Element, field, weight), text)));
    }

    private Clause? MatchWords(Scope scope, Query.Textual text)
    {
        // Most of a thesaurus's labels are in other languages, and their first word rules them out.
        var termsByWord = text
            .Words.Select(word => words.Resolve(scope.Field, word))
            .TakeWhile(terms => !terms.IsEmpty)
            .ToList();
        if (termsByWord.Count < text.Words.Count)
        {
            return null;
        }

        if (termsByWord.Count == 1)
        {
            return MatchWord(scope, termsByWord[0]);
        }

        if (text is Query.Phrase && termsByWord.TrueForAll(terms => terms is { Counted.Count: 1, WalkUncounted: null }))
        {
            return MatchPhrase(scope, termsByWord.ConvertAll(terms => terms.Counted[0]));
        }

        var eachWord = scope with { Weight = scope.Weight / termsByWord.Count };
        if (AllClause.Of(termsByWord.Select(terms => MatchWord(eachWord, terms))) is not { } allWords)
        {
            return null;
        }

        var proximity = new ProximitySearch(scope.Field, termsByWord, text.Distance, text.IsOrdered, cancellation);
        var close = proximity.FindDocuments(Reader, Reader.LiveDocs);
        return AllClause.Of([PostingsClause.Scoring(close.GetIterator(), score: 0, cost: 0), allWords]);
    }

    private Clause? MatchWord(Scope scope, WordTerms terms)
    {
        var forms = new List<FormFrequency>();
        foreach (var term in terms.Counted)
        {
            if (OpenTerm(scope, term.Term, term.Documents) is { } counts)
            {
                forms.Add(new FormFrequency(counts, term.Weight, term.IsTyped, term.Discount));
            }
        }

        if (terms.WalkUncounted is { } walk)
        {
            var weight = terms.AreUncountedCompounds ? Bm25.CompoundFrequency : 1;
            forms.AddRange(
                FindUncounted(scope, walk)
                    .Select(counts => new FormFrequency(counts, weight, !terms.AreUncountedCompounds, Discount: 0))
            );
        }

        return Score(scope, forms);
    }

    /// <summary>
    /// Has very many terms count as one occurrence. Among all elements, one in the title still counts more.
    /// </summary>
    private IEnumerable<Clause> FindUncounted(Scope scope, Func<Terms?, IEnumerable<TermsEnum>> walk)
    {
        var cost = words.Snapshot.Reader.MaxDoc;
        var inField = IndexTerms.FindDocuments(walk(Reader.GetTerms(scope.Field)), Reader, Reader.LiveDocs);
        if (inField.NextSetBit(0) < 0)
        {
            yield break;
        }

        yield return PostingsClause.Scoring(inField.GetIterator(), score: 1, cost)!;
        if (scope.Element is null && scope.Weight > 0)
        {
            var titleTerms = words
                .Snapshot.Elements.WordFieldsOf(Element.Title)
                .SelectMany(field => walk(Reader.GetTerms(field)));
            var inTitle = IndexTerms.FindDocuments(titleTerms, Reader, Reader.LiveDocs);
            yield return PostingsClause.Scoring(inTitle.GetIterator(), Record.TitleWeight - 1, cost: 0)!;
        }
    }

    /// <summary>Finds a phrase of which each word is one term.</summary>
    private Clause? MatchPhrase(Scope scope, List<CountedTerm> terms)
    {
        var cost = terms.Min(term => term.Documents);
        var counts = FindPairTerm(scope.Field, terms) is { } pair
            ? OpenTerm(scope, new Term(IndexLayout.PairsField, pair), cost)
            : PhraseClause.Of(
                terms.Select(term => words.Lookup.OpenPositions(term.Term, segment)),
                terms,
                Reader.LiveDocs
            );
        if (counts is null)
        {
            return null;
        }

        var isTyped = terms.TrueForAll(term => term.IsTyped);
        var form = new FormFrequency(counts, Weight: 1, isTyped, terms.Min(term => term.Discount));
        return Score(scope, [form]);
    }

    /// <summary>Returns the one term that stands for a phrase of two common words, or null if there is none.</summary>
    private BytesRef? FindPairTerm(string field, List<CountedTerm> terms)
    {
        if (field != IndexLayout.AnyField || terms is not [var first, var second])
        {
            return null;
        }

        return words.Snapshot.CommonWords.FindPairTerm(first.Term.Text, second.Term.Text);
    }

    private Clause? OpenTerm(Scope scope, Term term, int cost) =>
        scope.Weight > 0
            ? PostingsClause.Counting(words.Lookup.OpenPostings(term, segment, DocsFlags.FREQS), cost)
            : PostingsClause.Scoring(words.Lookup.OpenPostings(term, segment, DocsFlags.NONE), score: 0, cost);

    private Clause? Score(Scope scope, List<FormFrequency> forms)
    {
        if (forms.Count == 0)
        {
            return null;
        }

        if (scores is null || scope.Weight == 0)
        {
            return new UnscoredClause(AnyClause.BestOf(forms.Select(form => form.Counts))!);
        }

        var lengths = scores.OpenLengths(Reader, scope.Field, scope.Element);
        return new WordClause([.. forms], lengths, scope.Weight, scores.Model.Ranking.TypedFormShare);
    }

    /// <summary>Where a leaf is looked for, and what it can earn there.</summary>
    /// <param name="Element">The element that the query names, or null.</param>
    private readonly record struct Scope(Element? Element, string Field, float Weight);
}
