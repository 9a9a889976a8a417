using Microsoft.AspNetCore.Http.Extensions;
using Opac.Access.Api;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;

namespace Opac.Access.Pages;

/// <summary>What the search page shows for one request.</summary>
internal sealed class SearchView(SearchService search, HttpRequest request)
{
    public string SiteName => search.Site.Name.In(Languages.English);

    public string Query { get; } = request.Query["q"].ToString();

    public string Sort { get; } = request.Query["sort"].ToString();

    public IReadOnlyList<TargetDefinition> Archives { get; } = [.. search.TargetsFor(Caller.Anonymous)];

    public SearchResult? Result { get; private set; }

    public string? Error { get; private set; }

    public int PageNumber { get; private set; } = 1;

    /// <summary>Totals count a programme once for each archive, so the list may end sooner than they say.</summary>
    public long PageCount => Result is not { Total: { } total } ? 0
        : Math.Min((total + Result.Limit - 1) / Result.Limit, Result.Records.Count < Result.Limit ? PageNumber - (Result.Records.Count == 0 ? 1 : 0) : long.MaxValue);

    public IEnumerable<long> NearbyPages
    {
        get
        {
            var (middle, reach) = (Math.Min(PageNumber, PageCount), search.Site.PageLinksEachWay);
            return Enumerable.Range(-reach, (2 * reach) + 1).Select(step => middle + step).Where(page => page >= 1 && page <= PageCount);
        }
    }

    private string[] Chosen { get; } = SearchApi.TargetIds(request.Query["target"]);

    /// <summary>Only these become links: a value such as "javascript:…" stays text.</summary>
    public static bool IsWebAddress(string text) => !text.Any(char.IsWhiteSpace) && Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https";

    public bool IsChosen(TargetDefinition archive) => Chosen.Length == 0 || Chosen.Contains(archive.Id, StringComparer.OrdinalIgnoreCase);

    public string LinkTo(long page, string? onlyArchive = null)
    {
        var link = new QueryBuilder { { "q", Query }, { "target", onlyArchive is null ? Chosen : [onlyArchive] }, { "sort", Sort == "" ? [] : new[] { Sort } } };
        link.Add("page", page == 1 ? [] : new[] { $"{page}" });
        return $"{request.PathBase}/search{link}";
    }

    public async Task LoadAsync()
    {
        if (string.IsNullOrWhiteSpace(Query))
        {
            return;
        }

        try
        {
            PageNumber = Math.Clamp(SearchApi.Number(request.Query["page"], "page") ?? 1, 1, int.MaxValue / search.Site.RecordsPerPage);
            Result = await search.SearchAsync(
                new SearchRequest(search.Parse(Query), Caller.Anonymous) { Targets = Chosen, Sort = SortOrder.Parse(Sort), Offset = (PageNumber - 1) * search.Site.RecordsPerPage },
                request.HttpContext.RequestAborted);
        }
        catch (OpacException fault)
        {
            (Error, request.HttpContext.Response.StatusCode) = (fault.Message, StatusCodes.Status400BadRequest);
        }
    }
}
