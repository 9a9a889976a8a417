using System.Globalization;
using Opac.Access.Pages.Searching;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Pages.Records;

/// <summary>The ways from a record back to the result that it was opened from, and to its neighbours there.</summary>
internal sealed class ResultNavigation
{
    private readonly PageRequest request;

    // These two ask for the page of the result that holds the hit.
    private readonly SearchState state;
    private readonly SearchRequest search;

    private ResultNavigation(PageRequest request, HitContext hit, SearchState state, SearchRequest search)
    {
        this.request = request;
        this.state = state;
        this.search = search;
        Hit = hit;
    }

    public HitContext Hit { get; }

    public string ResultsUrl => $"{state.ToUrl(request)}#{Hit.Anchor}";

    public string? PreviousUrl => Hit.Number > 1 ? UrlOfHit(Hit.Number - 1) : null;

    public string? NextUrl => Hit.Number < Hit.Total ? UrlOfHit(Hit.Number + 1) : null;

    /// <summary>Reads a request's context. It gives null unless that is a search which the caller may run.</summary>
    public static ResultNavigation? ReadOrNull(PageRequest request)
    {
        if (HitContext.ReadOrNull(request.Http.Request.Query) is not { } hit)
        {
            return null;
        }

        try
        {
            var firstPage = SearchState.FromQueryString(hit.Search).FromFirstPage;
            var pageSize = SearchInput.ParsePageSize(firstPage, request);
            var pageNumber = ((hit.Number - 1) / pageSize) + 1;
            var state = firstPage with { Page = pageNumber.ToString(CultureInfo.InvariantCulture) };
            var search = SearchInput.Parse(state, request).Request;

            // This throws if an archive or the collection has gone, or is hidden from the caller.
            request.Search.ResolveScope(search);
            return new ResultNavigation(request, hit, state, search);
        }
        catch (OpacException)
        {
            // The record is still worth showing.
            return null;
        }
    }

    /// <summary>Finds the address of the record at the hit's place, or of the results if they end sooner.</summary>
    public async Task<string> FindRecordUrlAsync()
    {
        // The whole page is asked for, as the list of results does, so that live archives answer from the cache.
        var results = request.Search.WatchAsync(search with { IsIncidental = true }, request.Cancellation);
        var result = await results.FirstAsync(result => !result.Outcomes.Any(IsAwaited), request.Cancellation);
        if (result.Records.ElementAtOrDefault(Hit.Number - 1 - result.Offset) is not { } found)
        {
            return state.ToUrl(request);
        }

        var context = HitContext.ForFirstRecord(Hit.Search, result) with { Number = Hit.Number };
        return context.UrlOf(found, request);
    }

    private bool IsAwaited(TargetOutcome outcome) =>
        outcome.Status == TargetStatus.Pending && !Hit.LateArchives.Contains(outcome.Target.Id);

    private string UrlOfHit(int number) => (Hit with { Number = number }).ToUrl(request);
}
