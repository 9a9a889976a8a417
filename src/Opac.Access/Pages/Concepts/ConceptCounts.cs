using System.Collections.Concurrent;
using Opac.Access.Pages.Holdings;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus;

namespace Opac.Access.Pages.Concepts;

/// <summary>Counts the records that a search for each of some concepts finds in the caller's catalogues.</summary>
internal sealed class ConceptCounts(PageRequest request, ResultCache cache)
{
    // A top term can stand for thousands of labels, and the page should not wait for all of them.
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan CacheLifetime = TimeSpan.FromMinutes(1);

    /// <summary>
    /// Returns the counts by the concepts' ids. A concept is left out if it could not be counted exactly, or in time.
    /// </summary>
    public async Task<IReadOnlyDictionary<string, long>> CountRecordsAsync(IEnumerable<Concept> concepts)
    {
        var counts = new ConcurrentDictionary<string, long>();
        if (Catalogues.CreateSearchForAll(request.Archives, request) is not { } searchForAll)
        {
            return counts;
        }

        // A cached count holds only for the same state of the thesaurus, and for callers with the same archives.
        var archiveIds = string.Join(' ', request.Archives.Select(archive => archive.Id));
        var cacheScope = $"{request.Thesaurus.Reader.RevisionToken} {archiveIds}";

        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(request.Cancellation);
        timeout.CancelAfter(MaxWait);
        var counting = Parallel.ForEachAsync(concepts, timeout.Token, AddCountAsync);
        await counting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return counts;

        async ValueTask AddCountAsync(Concept concept, CancellationToken cancellation)
        {
            if (await CountAsync(concept, searchForAll, cacheScope, cancellation) is { } count)
            {
                counts[concept.Id] = count;
            }
        }
    }

    private async Task<long?> CountAsync(
        Concept concept,
        SearchRequest searchForAll,
        string cacheScope,
        CancellationToken cancellation
    )
    {
        var cacheKey = (cacheScope, concept.Id);
        if (cache.Get<object>(cacheKey) is long cachedCount)
        {
            return cachedCount;
        }

        var searchForConcept = searchForAll with { Query = new Query.About(null, concept.Id) };
        var result = await request.Search.SearchAsync(searchForConcept, cancellation);
        if (!result.IsComplete || result.Total is not { } total)
        {
            return null;
        }

        cache.Set(cacheKey, total, records: [], CacheLifetime);
        return total;
    }
}
