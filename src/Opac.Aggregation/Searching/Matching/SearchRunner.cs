using System.Runtime.CompilerServices;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching.Matching;

/// <summary>Takes searches through their stages, for the search service. Thread-safe.</summary>
/// <param name="defaultLimit">The size of a page where a request names none.</param>
/// <param name="createPreparer">Chooses a request's archives, and applies the thesaurus to its query.</param>
internal sealed class SearchRunner(
    int defaultLimit,
    Dispatcher dispatcher,
    Func<SearchRequest, CancellationToken, QueryPreparer> createPreparer
)
{
    // A watched search that ends within this time is shown only once, and does not flicker.
    private static readonly TimeSpan FirstResultDelay = TimeSpan.FromMilliseconds(400);

    // The time between later results starts at this, and doubles with each of them.
    private static readonly TimeSpan FirstUpdateDelay = TimeSpan.FromMilliseconds(100);

    /// <summary>Returns one page once every archive has answered or failed.</summary>
    public async Task<SearchResult> SearchAsync(SearchRequest request, CancellationToken cancellation)
    {
        using var search = await StartSearchAsync(request, cancellation);
        do
        {
            await search.Current.AllAnswered;
        } while (await search.TryLoosenAsync());

        return await search.BuildResultAsync();
    }

    /// <summary>Yields the result again as more archives answer, at lengthening intervals.</summary>
    public async IAsyncEnumerable<SearchResult> WatchAsync(
        SearchRequest request,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        using var search = await StartSearchAsync(request, cancellation);
        var result = await BuildResultWithinAsync(search, FirstResultDelay, cancellation);
        yield return result;

        for (var delay = FirstUpdateDelay; result.IsPending; delay *= 2)
        {
            await search.Current.WaitForNextReplyAsync(result);
            result = await BuildResultWithinAsync(search, delay, cancellation);
            yield return result;
        }
    }

    /// <summary>Reads a text with operators as plain words, if that is how some record's title has it.</summary>
    public async Task<SearchRequest> SettleReadingAsync(SearchRequest request, CancellationToken cancellation)
    {
        if (request.AsPastedTitle is not { } pasted)
        {
            return request;
        }

        var settled = request with { AsPastedTitle = null };
        var probe = settled with
        {
            Query = pasted.Title,
            Filter = null,
            Match = MatchMode.Exact,
            Expansion = ExpansionOptions.None,
        };
        var titles = await CountAsync(probe, enoughHits: 1, cancellation);
        return titles.Total > 0 ? settled with { Query = pasted.Words, Notices = [PastedTitle.Notice] } : settled;
    }

    /// <summary>Builds the result as soon as every archive has answered, or else after the delay.</summary>
    private static async Task<SearchResult> BuildResultWithinAsync(
        StagedSearch search,
        TimeSpan delay,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            // Running out of time is expected here. If the caller has left, building the result throws.
            var wait = search.Current.AllAnswered.WaitAsync(delay, cancellation);
            await wait.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (await search.TryLoosenAsync())
            {
                continue;
            }

            // The last archive may have answered just now, and a final result must not lack its looser stages.
            var result = await search.BuildResultAsync();
            if (result.IsPending || !await search.TryLoosenAsync())
            {
                return result;
            }
        }
    }

    private static void ValidatePage(int offset, int limit)
    {
        if (limit is < 0 or > Limits.PageSize)
        {
            throw new RequestException(
                FormattableString.Invariant($"The limit must be from 0 to {Limits.PageSize:N0} records; it is {limit}.")
            );
        }

        if (offset < 0)
        {
            throw new RequestException(FormattableString.Invariant($"The offset must be 0 or more; it is {offset}."));
        }
    }

    private async Task<StagedSearch> StartSearchAsync(SearchRequest typedRequest, CancellationToken cancellation)
    {
        var limit = typedRequest.Limit ?? defaultLimit;
        ValidatePage(typedRequest.Offset, limit);

        var request = await SettleReadingAsync(typedRequest, cancellation);
        var preparer = createPreparer(request, cancellation);
        var search = new StagedSearch(request, limit, preparer, dispatcher, FindUnfilteredLoosenessAsync, cancellation);
        try
        {
            await search.StartAsync();
            return search;
        }
        catch
        {
            search.Dispose();
            throw;
        }

        async Task<Looseness> FindUnfilteredLoosenessAsync()
        {
            var unfiltered = await CountAsync(request with { Filter = null }, SearchExecution.EnoughHits, cancellation);
            return unfiltered.Looseness;
        }
    }

    /// <summary>Counts hits, but waits for no slow archive once the others have enough with all the words.</summary>
    private async Task<SearchResult> CountAsync(SearchRequest request, int enoughHits, CancellationToken cancellation)
    {
        var count = request with { Limit = 0, Offset = 0, FacetSize = 0, Explains = false, IsIncidental = true };
        return await WatchAsync(count, cancellation).FirstAsync(IsConclusive, cancellation);

        bool IsConclusive(SearchResult result) =>
            !result.IsPending || (result.Looseness == Looseness.AllWords && result.Total >= enoughHits);
    }
}
