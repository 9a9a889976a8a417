using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Matching;

/// <summary>
/// Makes what each archive is asked in one search, from the query that the thesaurus has expanded. It gives the words
/// their forms, loosens them as far as a stage does, and says how hits are scored. Not thread-safe.
/// </summary>
/// <param name="visibleArchives">
/// Lists all that the caller may search. Their catalogues teach the parts of compounds, so that a word means the same
/// whichever archives are ticked.
/// </param>
internal sealed class QueryPreparer(
    SearchRequest request,
    IReadOnlyList<ExpandedQuery> expandedQueries,
    Func<IEnumerable<Archive>> visibleArchives,
    CatalogueWords catalogueWords
)
{
    public IReadOnlyList<ExpandedQuery> ExpandedQueries => expandedQueries;

    public CatalogueWords CatalogueWords => catalogueWords;

    /// <summary>Prepares the query of each archive, in their order.</summary>
    public async Task<List<ArchiveQuery>> PrepareAsync(Loosening loosening)
    {
        // The thesaurus expands alike for all catalogues of one language, and for all its live archives.
        var preparedByKind = new Dictionary<(string Language, bool IsLive), ArchiveQuery>();
        var queries = new List<ArchiveQuery>(expandedQueries.Count);
        foreach (var expanded in expandedQueries)
        {
            var kind = (expanded.Archive.Definition.Language, expanded.Archive.Definition.IsLive);
            if (!preparedByKind.TryGetValue(kind, out var prepared))
            {
                prepared = Prepare(expanded, await CreateFormsRewriterAsync(expanded), loosening);
                preparedByKind[kind] = prepared;
            }

            queries.Add(prepared with { Archive = expanded.Archive });
        }

        return NeedsSharedStatistics(queries) ? await ShareStatisticsAsync(queries) : queries;
    }

    /// <summary>Lists the words of the values that a mapping gives every record.</summary>
    private static HashSet<UbiquitousWord> ListFixedWords(TargetDefinition archive)
    {
        var words = new HashSet<UbiquitousWord>();
        foreach (var rule in archive.Mapping.Where(rule => rule.Value is not null && !Element.Title.Covers(rule.To)))
        {
            var forms = WordRules.Split(rule.Value).SelectMany(word => WordRules.GetForms(word));
            words.UnionWith(forms.Select(form => new UbiquitousWord(rule.To, form)));
        }

        return words;
    }

    /// <returns>Null unless the stage allows words to be missing, and the query has some that can be.</returns>
    private static LoosenedQuery? Loosen(Query query, Loosening loosening, string language)
    {
        if (loosening.Classifier is not { } classifier)
        {
            return null;
        }

        var likelyCorrections = loosening.Corrections.Where(correction => !correction.IsTentative).ToList();
        var corrected = new CorrectionRewriter(likelyCorrections).Rewrite(query);
        return new Loosener(form => classifier.Classify(form, language)).Loosen(corrected);
    }

    /// <returns>Null if the search is exact.</returns>
    private async Task<FormsRewriter?> CreateFormsRewriterAsync(ExpandedQuery expanded)
    {
        if (request.Match == MatchMode.Exact)
        {
            return null;
        }

        var language = expanded.Archive.Definition.Language;
        var needsLexicon = FormsRewriter.NeedsLexicon(request.FilteredQuery, language);
        var lexicon = needsLexicon ? await catalogueWords.LoadLexiconAsync(visibleArchives(), language) : Lexicon.Empty;
        return new FormsRewriter(language, lexicon);
    }

    private ArchiveQuery Prepare(ExpandedQuery expanded, FormsRewriter? forms, Loosening loosening)
    {
        var language = expanded.Archive.Definition.Language;
        var typed = WithForms(expanded.Typed.Query);
        var query = new CorrectionRewriter(loosening.Corrections).Rewrite(typed);
        var loosened = Loosen(typed, loosening, language);
        if (loosened is not null)
        {
            // A record with tentative corrections may have none of the telling typed words, and is still a hit.
            var hasTentative = loosening.Corrections.Any(correction => correction.IsTentative);
            query = hasTentative ? new Query.Or([loosened.Query, query]) : loosened.Query;
        }

        var filteredQuery = QueryAlgebra.Restrict(
            query,
            expanded.Filter is null ? null : WithForms(expanded.Filter.Query)
        );
        var words = TypedWords.Of(expanded.Typed.Query, language, request.Match, loosening.Corrections);
        var ranking = loosened is null
            ? QueryRanking.For(filteredQuery, words)
            : QueryRanking.ForLoosened(filteredQuery, words, loosened.Words, loosening.Feedback);
        return new ArchiveQuery(expanded.Archive, expanded.With(filteredQuery))
        {
            Scoring = new Scoring(ranking, Statistics: null),
            OptionalWords = loosened?.Words ?? [],
            PartialReasons = LacksLexicon(language) ? [PartialReason.LexiconNotLoaded] : [],
        };

        Query WithForms(Query part) => forms?.Rewrite(part) ?? part;
    }

    private bool LacksLexicon(string language) =>
        request.Match != MatchMode.Exact
        && catalogueWords.HasSlowCatalogueIn(language)
        && FormsRewriter.NeedsLexicon(request.FilteredQuery, language);

    private bool NeedsSharedStatistics(List<ArchiveQuery> queries)
    {
        var needsScores = request.Sort == SortOrder.Relevance && request.Limit != 0;
        var isLoneCatalogue = queries is [{ Archive.Target: IIndexedTarget }];
        return needsScores && (request.Explains || !isLoneCatalogue);
    }

    private async Task<List<ArchiveQuery>> ShareStatisticsAsync(List<ArchiveQuery> queries)
    {
        var counts = queries.Select(query => catalogueWords.CountTermsAsync(query.Archive, query.Scoring!.Ranking));
        var statisticsByArchive = await Task.WhenAll(counts);
        var shared = WordStatistics.Sum([.. statisticsByArchive.OfType<WordStatistics>()]);
        return [.. queries.Zip(statisticsByArchive, WithStatistics)];

        ArchiveQuery WithStatistics(ArchiveQuery query, WordStatistics? own) =>
            query with
            {
                Scoring = query.Scoring! with
                {
                    Statistics = shared,
                    UbiquitousWords = own?.UbiquitousWords ?? ListFixedWords(query.Archive.Definition),
                },
            };
    }
}
