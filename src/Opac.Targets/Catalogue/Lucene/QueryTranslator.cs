using System.Diagnostics;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Query = Opac.Aggregation.Queries.Query;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Turns the query tree into the Lucene query that finds what the Matcher accepts.</summary>
/// <param name="elements">The elements that the index holds.</param>
internal sealed class QueryTranslator(IndexReader reader, IReadOnlyList<Element> elements, string language, CommonWords common, LikenessSearch likeness, CancellationToken cancellation)
{
    // A prefix with more words than this is not scored word by word.
    private const int MostScoredTerms = 32;

    private readonly TermLookup lookup = new(reader);

    // The limit on a query's length bounds its clauses instead.
    static QueryTranslator() => BooleanQuery.MaxClauseCount = int.MaxValue;

    public TranslatedQuery Translate(Query query) => query switch
    {
        Query.Everything => new(new MatchAllDocsQuery(), 1),
        Query.And and => Combined(and.Parts.Select(Translate), Occur.MUST),
        Query.Or { AreSynonyms: true } synonyms => Alike([.. synonyms.Parts.Where(MayOccur).Select(Translate)]),
        Query.Or or => Combined(or.Parts.Select(Translate), Occur.SHOULD),
        Query.AndNot not => Without(Translate(not.Wanted), Translate(not.Unwanted)),
        Query.Textual leaf => BestOf(Fields(leaf.Element).Select(field => Words(field, leaf.Words, leaf.Distance, leaf.Ordered))),
        Query.Whole whole => Unscored([HeadingTerms.Field(whole.Kind)], terms => HeadingTerms.Matching(terms, whole, language)),
        Query.Dated dated => Unscored(Covered(dated.Element).Select(IndexLayout.DaysField), terms => IndexTerms.Overlapping(terms, dated.Days)),
        Query.Like like => Filtered(Translate(like.Widened), (segment, live) => likeness.Find(like, Fields(like.Element), segment, live, cancellation)),
        Query.Present present => new(
            new ConstantScoreQuery(BestOf(Covered(present.Element).Select(element => Scored(new Term(IndexLayout.Present, element.Name), 1))).Query), 1),
        _ => throw new UnreachableException(),
    };

    private static TranslatedQuery Combined(IEnumerable<TranslatedQuery> parts, Occur occur)
    {
        var (query, best) = (new BooleanQuery(disableCoord: true), 0f);
        foreach (var part in parts)
        {
            query.Add(part.Query, occur);
            best += part.BestScore;
        }

        return new(query, best);
    }

    private static TranslatedQuery Without(TranslatedQuery wanted, TranslatedQuery unwanted) =>
        wanted with { Query = new BooleanQuery(disableCoord: true) { { wanted.Query, Occur.MUST }, { unwanted.Query, Occur.MUST_NOT } } };

    private static TranslatedQuery Filtered(TranslatedQuery scored, Func<AtomicReader, IBits?, FixedBitSet> find) => scored with { Query = new FilteredQuery(scored.Query, new SegmentFilter(find)) };

    private static TranslatedQuery BestOf(IEnumerable<TranslatedQuery> choices) => choices.ToList() switch
    {
        [] => new(new BooleanQuery(), 1),
        [var only] => only,
        var all => new(new DisjunctionMaxQuery([.. all.Select(choice => choice.Query)], 0), all.Max(choice => choice.BestScore)),
    };

    // Each counts as much as the commonest, or a rare translation would outrank the word itself.
    private static TranslatedQuery Alike(List<TranslatedQuery> synonyms)
    {
        var least = synonyms.Select(one => one.BestScore).DefaultIfEmpty().Min();
        synonyms.ForEach(one => one.Query.Boost *= least / one.BestScore);
        return BestOf(synonyms.Select(one => one with { BestScore = least }));
    }

    // Half the best score: about what one occurrence of a word earns.
    private static TranslatedQuery Unscored(IEnumerable<string> fields, Func<Terms?, IEnumerable<TermsEnum>> choose) => new(
        new ConstantScoreQuery(new SegmentFilter((segment, live) => IndexTerms.Documents(fields.SelectMany(field => choose(segment.GetTerms(field))), segment, live))), 2);

    // Most of a thesaurus's labels are in other languages, and one seek rules each out.
    private bool MayOccur(Query query)
    {
        cancellation.ThrowIfCancellationRequested();
        return query is not Query.Phrase phrase || Fields(phrase.Element).Any(field =>
            phrase.Words.All(word => word.Kind != WordKind.Exact || WordRules.Forms(word.Text).Any(form => lookup.Frequency(new Term(field, form)) > 0)));
    }

    private IEnumerable<Element> Covered(Element element) => elements.Where(element.Covers);

    private IEnumerable<string> Fields(Element? element) => element is null ? [IndexLayout.Any] : Covered(element).Select(covered => covered.Name);

    private TranslatedQuery Words(string field, IReadOnlyList<SearchWord> words, int distance, bool ordered)
    {
        var patterns = words.Select(word => new WordPattern(word, language)).ToList();
        if (patterns is [var only])
        {
            return Word(field, only);
        }

        if (distance == 0 && ordered && patterns.All(pattern => pattern is { Kind: WordKind.Exact, Beginnings.Count: 1 }))
        {
            var phrase = new PhraseQuery();
            patterns.ForEach(pattern => phrase.Add(new Term(field, pattern.Beginnings[0])));
            var best = phrase.GetTerms().Sum(term => BestScore(lookup.Frequency(term)));
            if (field != IndexLayout.Any || patterns is not [var first, var second] || common.PairOf(first.Beginnings[0], second.Beginnings[0]) is not { } pair)
            {
                return new(phrase, best);
            }

            var paired = Scored(new Term(IndexLayout.Pairs, pair), 1);
            paired.Query.Boost = best / paired.BestScore;
            return paired with { BestScore = best };
        }

        return Filtered(Combined(patterns.Select(pattern => Word(field, pattern)), Occur.MUST), new ProximitySearch(field, patterns, distance, ordered, cancellation).Find);
    }

    private TranslatedQuery Word(string field, WordPattern pattern)
    {
        List<Term> terms = pattern.Kind == WordKind.Exact
            ? [.. pattern.Beginnings.Select(form => new Term(field, form))]
            : [.. IndexTerms.Accepted(MultiFields.GetTerms(reader, field), pattern, cancellation)
                .Take(MostScoredTerms + 1).Select(found => new Term(field, BytesRef.DeepCopyOf(found.Term)))];
        if (terms.Count <= MostScoredTerms)
        {
            // Every form counts as the commonest one does, or a rare misspelling would rank first.
            var frequency = terms.Select(lookup.Frequency).DefaultIfEmpty().Max();
            return BestOf(terms.Select(term => Scored(term, frequency)));
        }

        TranslatedQuery In(params string[] fields) => Unscored(fields, candidates => IndexTerms.Accepted(candidates, pattern, cancellation));
        return field == IndexLayout.Any ? Combined([In(field), In([.. Fields(Element.Title)])], Occur.SHOULD) : In(field);
    }

    private TranslatedQuery Scored(Term term, int frequency) => new(lookup.QueryFor(term, frequency), BestScore(frequency));

    // BM25 approaches this as a word's count in a record grows.
    private float BestScore(int frequency) => (float)Math.Log(1 + ((reader.MaxDoc - frequency + 0.5) / (frequency + 0.5))) * (IndexLayout.Similarity.K1 + 1);
}
