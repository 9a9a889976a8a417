using Opac.Aggregation.Queries;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>Expands one search's query for each archive, before it is planned. Not thread-safe.</summary>
internal sealed class QueryExpander
{
    /// <summary>
    /// How much an added label counts in ranking. It is so little that records with any form of the typed word
    /// lead, even those that have it only in their description.
    /// </summary>
    public const float AddedLabelWeight = 0.3f;

    // A budget is the number of characters of query text that may be added.
    private const int CatalogueBudget = 200_000;

    // The query for a live archive has to fit into an address, and within another Opac's limit.
    private const int LiveArchiveBudget = 2000;

    private readonly ThesaurusView thesaurus;
    private readonly Query query;
    private readonly ExpansionOptions options;
    private readonly TermRecogniser recogniser;
    private readonly int termCount;
    private readonly List<Query.Phrase> unknownTerms;
    private readonly Dictionary<(string Language, bool IsLive), Expansion> cache = [];

    private QueryExpander(
        ThesaurusView thesaurus,
        Query query,
        ExpansionOptions options,
        TermRecogniser recogniser,
        List<RecognisedTerm> terms
    )
    {
        this.thesaurus = thesaurus;
        this.query = query;
        this.options = options;
        this.recogniser = recogniser;
        termCount = terms.Count;
        unknownTerms =
            options.Ways.Contains(ExpansionKind.Translate) && !thesaurus.IsEmpty ? FindUnknownTerms(terms) : [];
    }

    /// <summary>Looks the query's terms up in the thesaurus.</summary>
    /// <exception cref="QueryException"><c>about(…)</c> names no concept.</exception>
    public static QueryExpander Create(ThesaurusView thesaurus, Query query, ExpansionOptions options)
    {
        var recogniser = new TermRecogniser(thesaurus, options);
        return new QueryExpander(thesaurus, query, options, recogniser, recogniser.FindTerms(query));
    }

    /// <summary>Returns the query as it is expanded for an archive in that language.</summary>
    public Expansion ExpandFor(string language, bool isLive)
    {
        var languageCode = LanguageTags.LanguageOf(language);
        if (!cache.TryGetValue((languageCode, isLive), out var expansion))
        {
            expansion = Expand(languageCode, isLive) with { UnknownTerms = unknownTerms };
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
            return term.About is { } about
                ? new Query.Or(alternatives.Queries) { AreSynonyms = true, Concept = about }
                : Query.Synonyms(alternatives.Queries, AddedLabelWeight);
        }
    }

    // Nobody expects a name or a code to be translated.
    private List<Query.Phrase> FindUnknownTerms(List<RecognisedTerm> terms)
    {
        var recognised = terms.SelectMany(term => term.TypedQuery?.TypedLeaves() ?? []);
        var phrases = query.TypedLeaves().Except(recognised).OfType<Query.Phrase>();
        return [.. phrases.Where(phrase => phrase.Element?.BaseName is null or "title" or "subject" or "description")];
    }

    private int BudgetFor(bool isLive) =>
        isLive ? Math.Min(LiveArchiveBudget, Limits.QueryCharacters - query.ToString().Length) : CatalogueBudget;
}
