using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Sharing;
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
    Dispatcher dispatcher,
    Func<Task<Looseness>> findUnfilteredLooseness,
    CancellationToken cancellation
) : IDisposable
{
    private readonly List<SearchExecution> stages = [];
    private readonly LooserQueries looserQueries = new(request, preparer, dispatcher, cancellation);
    private IDisposable? deepPagePlace;
    private Looseness? maxLooseness;
    private Looseness triedLooseness;

    /// <summary>The stage whose result is shown: the first that has enough hits, or else the last.</summary>
    public SearchExecution Current => stages.Find(HasEnoughHits) ?? stages[^1];

    /// <summary>Starts the first stage, and returns without waiting for its answers.</summary>
    /// <exception cref="BusyException">The page is a deep one, and too many others are under way.</exception>
    public async Task StartAsync()
    {
        if (IsDeepPage())
        {
            deepPagePlace = await RequestBudgets.DeepPages.EnterAsync(cancellation);
        }

        var queries = await preparer.PrepareAsync(Loosening.None);
        stages.Add(SearchExecution.Start(queries, request, limit, dispatcher, stricter: null, cancellation));
        if (request.Match == MatchMode.Best)
        {
            await looserQueries.LookAtSpellingsAsync();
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
            var queries =
                triedLooseness == Looseness.Corrected
                    ? await looserQueries.CorrectAsync()
                    : await looserQueries.AllowMissingWordsAsync();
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

        var hasCorrectedHits = HasAddedHits(Looseness.Corrected, current);
        var hasHitsLackingWords = HasAddedHits(Looseness.SomeWords, current);
        var corrections = looserQueries.Corrections.Where(IsWorthNaming).ToList();
        var offers = looserQueries.Offers.ExceptBy(corrections.Select(used => used.Typed), offer => offer.Typed);

        List<Notice> notices = [.. request.Notices];
        notices.AddRange(corrections.Select(correction => MatchNotices.Corrected(correction, result)));
        notices.AddRange(offers.Select(MatchNotices.Offer));
        if (hasHitsLackingWords)
        {
            notices.Add(MatchNotices.Loosened(result));
        }

        notices.AddRange(MatchNotices.Untranslated(request, preparer.ExpandedQueries, corrections));
        return result with { Notices = notices };

        // A likely correction is named on every page of a result that it has added to.
        bool IsWorthNaming(Correction correction) =>
            (hasCorrectedHits && !correction.IsTentative)
            || MatchNotices.ListSpellingsOnPage(correction, result).Count > 0;
    }

    public void Dispose()
    {
        foreach (var stage in stages)
        {
            stage.Dispose();
        }

        deepPagePlace?.Dispose();
    }

    private static bool HasEnoughHits(SearchExecution stage) => stage.TotalSoFar >= SearchExecution.EnoughHits;

    // Each catalogue lists all its hits before the page. A live archive has its own limit on what is fetched.
    private bool IsDeepPage()
    {
        var catalogueCount = preparer.ExpandedQueries.Count(query => query.Archive.Target is IIndexedTarget);
        return limit > 0 && (long)request.Offset * catalogueCount >= RequestBudgets.DeepPageHits;
    }

    /// <summary>Tells whether the shown stage has hits that a stage of this looseness was the first to find.</summary>
    private bool HasAddedHits(Looseness looseness, SearchExecution shown)
    {
        var index = stages.FindIndex(stage => stage.Looseness == looseness);
        return looseness <= shown.Looseness && index > 0 && stages[index].TotalSoFar > stages[index - 1].TotalSoFar;
    }
}
