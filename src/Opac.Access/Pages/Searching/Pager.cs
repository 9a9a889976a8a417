using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Access.Pages.Searching;

/// <summary>Works out which pages of a result can be linked to. Pages are numbered from 1.</summary>
/// <param name="linksEachWay">How many pages are linked before the current one, and how many after it.</param>
internal sealed class Pager(SearchResult result, int linksEachWay)
{
    /// <summary>The page that was asked for, which may lie past the end of the list.</summary>
    public int Page => PageOf(result);

    public long PageCount { get; } = CountPages(result);

    /// <summary>Whether there is any other page to go to.</summary>
    public bool HasOtherPages => PageCount > 1 || (PageCount == 1 && Page > 1);

    /// <summary>The page before this one, or the last page if this one lies past the end.</summary>
    public long PreviousPage => Math.Min(Page - 1, PageCount);

    public IEnumerable<long> ListNearbyPages()
    {
        var middle = Math.Min(Page, PageCount);
        var first = Math.Max(1, middle - linksEachWay);
        var last = Math.Min(PageCount, middle + linksEachWay);
        for (var page = first; page <= last; page++)
        {
            yield return page;
        }
    }

    private static int PageOf(SearchResult result) => (result.Offset / result.Limit) + 1;

    private static long CountPages(SearchResult result)
    {
        if (result.Total is not { } total)
        {
            return 0;
        }

        var pagesByTotal = (total + result.Limit - 1) / result.Limit;
        if (result.Records.Count >= result.Limit)
        {
            return pagesByTotal;
        }

        // Totals count a programme once for each archive, so the list may end sooner than they say.
        var lastPage = result.Records.Count == 0 ? PageOf(result) - 1 : PageOf(result);
        return Math.Min(pagesByTotal, lastPage);
    }
}
