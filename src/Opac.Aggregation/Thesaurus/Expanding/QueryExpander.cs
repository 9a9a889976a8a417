using Opac.Aggregation.Queries;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>Expands one search's query for each archive, before it is planned. Not thread-safe.</summary>
internal sealed class QueryExpander
{
    // A budget is the number of characters of query text that may be added.
    private const int CatalogueBudget = 200_000;

    // The query for a live archive has to fit into an address, and within another Opac's limit.
    private const int LiveArchiveBudget = 2000;

    private readonly ThesaurusView thesaurus;
    private readonly Query query;
    private readonly ExpansionOptions options;
    private readonly TermRecogniser recogniser;
    private readonly int termCount;
    private readonly Dictionary<(string Language, bool IsLive), Expansion> cache = [];

    private QueryExpander(
        ThesaurusView thesaurus,
        Query query,
        ExpansionOptions options,
        TermRecogniser recogniser,
        int termCount
    )
    {
        this.thesaurus = thesaurus;
        this.query = query;
        this.options = options;
        this.recogniser = recogniser;
        this.termCount = termCount;
    }

    /// <summary>Looks the query's terms up in the thesaurus.</summary>
    /// <exception cref="QueryException"><c>about(…)</c> names no concept.</exception>
    public static QueryExpander Create(ThesaurusView thesaurus, Query query, ExpansionOptions options)
    {
        var recogniser = new TermRecogniser(thesaurus, options);
        var termCount = recogniser.FindTerms(query).Count;
        return new QueryExpander(thesaurus, query, options, recogniser, termCount);
    }

    /// <summary>Returns the query as it is expanded for an archive in that language.</summary>
    public Expansion ExpandFor(string language, bool isLive)
    {
        var languageCode = LanguageTags.LanguageOf(language);
        if (!cache.TryGetValue((languageCode, isLive), out var expansion))
        {
            expansion = Expand(languageCode, isLive);
            cache[(languageCode, isLive)] = expansion;
        }

        return expansion;
    }

    private Expansion Expand(string language, bool isLive)
    {
        if (termCount == 0)
        {
            return new Expansion(query, [], recogniser.IsTruncated);
        }

        var budgetLeft = BudgetFor(isLive);
        var termsLeft = termCount;
        var expandedTerms = new List<TermAlternatives>();

        var expandedQuery = recogniser.Rewrite(query, ExpandTerm);
        var additions = expandedTerms.SelectMany(term => term.Additions).ToList();
        var untranslated = expandedTerms.Where(term => term.LacksTranslation).Select(term => term.Text).ToList();
        var isTruncated = recogniser.IsTruncated || expandedTerms.Exists(term => term.IsTruncated);
        return new Expansion(expandedQuery, additions, isTruncated) { UntranslatedTerms = untranslated };

        // Each term gets an equal share of what the terms before it have left over.
        Query ExpandTerm(RecognisedTerm term)
        {
            var share = budgetLeft / Math.Max(1, termsLeft);
            var alternatives = new TermExpander(thesaurus, options, term, language).Expand(share);
            expandedTerms.Add(alternatives);
            budgetLeft -= alternatives.AddedLength;
            termsLeft--;
            return Query.Synonyms(alternatives.Queries);
        }
    }

    private int BudgetFor(bool isLive) =>
        isLive ? Math.Min(LiveArchiveBudget, Limits.QueryCharacters - query.ToString().Length) : CatalogueBudget;
}
