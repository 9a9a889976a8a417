using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Matching;

/// <summary>
/// One search in its stages. Most searches have one. With <see cref="MatchMode.Best"/>, a stage that finds too little
/// is followed by one with corrected spellings, and that by one for records that lack some of the words.
/// </summary>
/// <remarks>
/// A stage may start while slow archives have yet to answer the one before. If they then bring enough hits, the result
/// is that of the stricter stage after all. Not thread-safe.
/// </remarks>
/// <param name="findUnfilteredLooseness">Finds how far the same search goes without its filter.</param>
internal sealed class StagedSearch(
    SearchRequest request,
    int limit,
    QueryPreparer preparer,
    CatalogueWords catalogueWords,
    Dispatcher dispatcher,
    Func<Task<Looseness>> findUnfilteredLooseness,
    CancellationToken cancellation
) : IDisposable
{
    private readonly List<SearchExecution> stages = [];
    private List<ArchiveVocabulary> catalogues = [];
    private List<Correction> offers = [];
    private List<Correction> corrections = [];
    private Looseness? maxLooseness;
    private Looseness triedLooseness;

    /// <summary>The stage whose result is shown: the first that has enough hits, or else the last.</summary>
    public SearchExecution Current => stages.Find(HasEnoughHits) ?? stages[^1];

    private IEnumerable<Archive> Archives => preparer.ExpandedQueries.Select(query => query.Archive);

    private SpellingCorrector Corrector => new(catalogues, catalogueWords);

    /// <summary>Starts the first stage, and returns without waiting for its answers.</summary>
    public async Task StartAsync()
    {
        var queries = await preparer.PrepareAsync(Loosening.None);
        stages.Add(SearchExecution.Start(queries, request, limit, dispatcher, stricter: null, cancellation));

        var words = request.Match == MatchMode.Best ? ListCorrectableWords(_ => true) : [];
        if (words.Count > 0)
        {
            catalogues = await catalogueWords.LoadVocabulariesAsync(Archives);
            offers = await Corrector.FindFarCommonerAsync(words);
        }
    }

    /// <summary>Starts a looser stage, if the answers so far have too few hits and there is one.</summary>
    public async Task<bool> TryLoosenAsync()
    {
        if (request.Match != MatchMode.Best || Current.TotalSoFar is null or >= SearchExecution.EnoughHits)
        {
            return false;
        }

        maxLooseness ??= request.Filter is null ? Looseness.SomeWords : await findUnfilteredLooseness();
        while (triedLooseness < maxLooseness)
        {
            triedLooseness++;
            var queries = triedLooseness == Looseness.Corrected ? await CorrectAsync() : await AllowMissingWordsAsync();
            if (queries is not null)
            {
                // The caller has made one search, and the logs count it once.
                var stage = new StricterStage(stages[^1], triedLooseness);
                var looserRequest = request with { IsIncidental = true };
                stages.Add(SearchExecution.Start(queries, looserRequest, limit, dispatcher, stage, cancellation));
                return true;
            }
        }

        return false;
    }

    /// <summary>Builds the result from the archives that have answered so far, and says what was done.</summary>
    public async Task<SearchResult> BuildResultAsync()
    {
        var current = Current;
        var result = await current.BuildResultAsync();

        var usedStages = stages[..(stages.IndexOf(current) + 1)];
        var fruitfulStages = usedStages
            .Skip(1)
            .Where((stage, index) => stage.TotalSoFar > usedStages[index].TotalSoFar);
        var fruitful = fruitfulStages.Select(stage => stage.Looseness).ToList();
        var usedCorrections = fruitful.Count > 0 ? corrections : [];
        List<Notice> notices =
        [
            .. request.Notices,
            .. usedCorrections.Select(correction => MatchNotices.Corrected(correction, result)),
            .. offers
                .ExceptBy(usedCorrections.Select(used => used.Typed), offer => offer.Typed)
                .Select(MatchNotices.Offer),
            .. fruitful.Contains(Looseness.SomeWords) ? [MatchNotices.Loosened(result)] : (Notice[])[],
            .. MatchNotices.Untranslated(request, preparer.ExpandedQueries),
        ];
        return result with { Notices = notices };
    }

    public void Dispose()
    {
        foreach (var stage in stages)
        {
            stage.Dispose();
        }
    }

    private static bool HasEnoughHits(SearchExecution stage) => stage.TotalSoFar >= SearchExecution.EnoughHits;

    // A word that the thesaurus knows is spelled right, even if no catalogue has it.
    private List<string> ListCorrectableWords(Func<Query.Phrase, bool> isIncluded)
    {
        var words = SpellingCorrector.ListWords(request.Query, isIncluded);
        var additions = preparer.ExpandedQueries.SelectMany(query => query.Typed.Additions);
        return
        [
            .. words.Except(
                additions.Select(addition => addition.TypedText).Distinct().SelectMany(text => text.Split(' '))
            ),
        ];
    }

    /// <returns>The queries of the stage, or null if no word can be corrected.</returns>
    private async Task<List<ArchiveQuery>?> CorrectAsync()
    {
        var words = ListCorrectableWords(_ => true);
        var found = await Corrector.FindCorrectionsAsync(words, hasHits: Current.TotalSoFar > 0);

        // A word in a field is never loosened, so its correction is only offered.
        var looseWords = ListCorrectableWords(phrase => phrase.Element is null);
        corrections = found.FindAll(correction => looseWords.Contains(correction.Typed));
        offers = [.. offers.UnionBy(found.Except(corrections), offer => offer.Typed)];
        return corrections.Count == 0 ? null : await preparer.PrepareAsync(new Loosening(corrections, Judge: null));
    }

    /// <returns>The queries of the stage, or null if the query has no word that a hit could do without.</returns>
    private async Task<List<ArchiveQuery>?> AllowMissingWordsAsync()
    {
        var judge = new CommonnessJudge(
            request.Query,
            catalogues,
            Archives.Select(archive => archive.Definition.Language)
        );
        var loosening = new Loosening(corrections, judge);
        var queries = await preparer.PrepareAsync(loosening);
        if (!queries.Exists(query => query.OptionalWords.Count > 0))
        {
            return null;
        }

        var feedback = await LearnFromBestHitsAsync(queries);
        return feedback.Count == 0 ? queries : await preparer.PrepareAsync(loosening with { Feedback = feedback });
    }

    /// <summary>Tries a question on the catalogues, which answer at once. Live archives are not asked twice.</summary>
    private async Task<List<FeedbackWord>> LearnFromBestHitsAsync(List<ArchiveQuery> queries)
    {
        var typedWordCount = queries.Min(query =>
            query.OptionalWords.Count(word => word.Commonness != Commonness.StopWord)
        );
        var isRanked = request.Sort == SortOrder.Relevance && limit > 0;
        if (!isRanked || typedWordCount < RelevanceFeedback.MinTypedWords || catalogues.Count == 0)
        {
            return [];
        }

        var catalogueQueries = queries.FindAll(query =>
            catalogues.Exists(catalogue => catalogue.Archive == query.Archive)
        );
        var trial = new SearchRequest(request.Query, request.Caller) { Via = request.Via, IsIncidental = true };
        using var execution = SearchExecution.Start(
            catalogueQueries,
            trial,
            RelevanceFeedback.HitCount,
            dispatcher,
            stricter: null,
            cancellation
        );
        await execution.AllAnswered;
        var result = await execution.BuildResultAsync();
        return RelevanceFeedback.ChooseWords(result.Records, typedWordCount, catalogues);
    }
}
