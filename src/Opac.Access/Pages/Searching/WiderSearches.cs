using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Pages.Searching;

/// <summary>
/// The incidental searches that count what a reader could add to a result: the other values of each facet in which
/// alternatives are chosen, and the catalogues that are left out. A search without such choices needs none.
/// </summary>
internal sealed class WiderSearches : IAsyncDisposable
{
    // The search of the catalogues that are left out is kept under this name, beside those of the facets.
    private const string OtherArchives = "archives";

    // Once they have started, these stand at their latest results.
    private readonly Dictionary<string, IAsyncEnumerator<SearchResult>> searches = [];
    private readonly PageRequest request;

    /// <param name="facetSize">How many headings a facet lists.</param>
    public WiderSearches(PageRequest request, FormView form, SearchInput input, int facetSize)
    {
        this.request = request;
        LeftOutArchives = [.. form.Archives.Where(archive => !form.IsChosen(archive))];

        var hasLiveArchive = form.Archives.Where(form.IsChosen).Any(archive => archive.IsLive);
        foreach (var facet in ListFacetsWithAlternatives(form.State))
        {
            // A live archive is counted from the records of the first page. That is the search from which the reader
            // chose a value, so its answer is usually in the cache.
            var search = input.RequestWithoutAlternativesIn(facet);
            Prepare(facet, search with { FacetSize = facetSize, Limit = hasLiveArchive ? search.Limit : 0 });
        }

        // A live archive that the reader has left out is not asked.
        var catalogueIds = LeftOutArchives.Where(archive => !archive.IsLive).Select(archive => archive.Id).ToList();
        if (catalogueIds.Count > 0)
        {
            // Whether near matches are listed depends on which archives are searched together, so none is counted.
            var search = SearchInput.WithoutLoosening(input.Request);
            Prepare(OtherArchives, search with { Targets = catalogueIds, Limit = 0 });
        }
    }

    /// <summary>The archives that the form offers, and that are not searched.</summary>
    public IReadOnlyList<TargetDefinition> LeftOutArchives { get; }

    public bool IsPending => searches.Values.Any(search => search.Current.IsPending);

    /// <summary>Starts the searches, and waits for their first results, in which slow archives are pending.</summary>
    public Task StartAsync() => Task.WhenAll(searches.Values.Select(search => search.MoveNextAsync().AsTask()));

    /// <summary>Waits until every archive has answered or failed.</summary>
    public async Task FinishAsync()
    {
        foreach (var search in searches.Values)
        {
            while (search.Current.IsPending)
            {
                await search.MoveNextAsync();
            }
        }
    }

    /// <summary>Returns the result without a facet's alternatives, or null if none is chosen.</summary>
    public SearchResult? ResultFor(string facet) => searches.GetValueOrDefault(facet)?.Current;

    /// <summary>Returns how many records of a left-out archive have all the words, if that is known.</summary>
    public long? CountIn(TargetDefinition archive) =>
        ResultFor(OtherArchives)?.Outcomes.FirstOrDefault(outcome => outcome.Target == archive)?.Total;

    public async ValueTask DisposeAsync()
    {
        foreach (var search in searches.Values)
        {
            await search.DisposeAsync();
        }
    }

    private static IEnumerable<string> ListFacetsWithAlternatives(SearchState state)
    {
        var facets = HeadingKind.Facets.Select(kind => kind.Name).Append(Filter.Years);
        return facets.Where(state.HasAlternativesIn);
    }

    private void Prepare(string name, SearchRequest search)
    {
        var incidental = search with { Offset = 0, Sort = SortOrder.Relevance, IsIncidental = true };
        searches[name] = request.Search.WatchAsync(incidental, request.Cancellation).GetAsyncEnumerator();
    }
}
