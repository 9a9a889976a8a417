using System.Net;
using AngleSharp.Dom;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Http;

namespace Opac.Targets.Web;

/// <summary>The connector of the <c>web</c> target, which scrapes a site's result pages.</summary>
internal sealed class WebConnector(RequestTemplate template, WebSettings settings, int fetchSize) : IConnector
{
    // Sites put at least so many hits on a full page, and a multiple of so many.
    private const int MinFullPageSize = 10;
    private const int FullPageSizeStep = 5;

    private static readonly TimeSpan TimeForDetailPage = TimeSpan.FromSeconds(0.5);

    private readonly WebSession session = new(template, settings);
    private readonly ResultsLayout layout = settings.Results;

    public Capabilities Capabilities { get; } =
        settings.Capabilities with
        {
            CanSend = Capabilities.EncodableIn(template.QueryEncoding),
        };

    public string Render(Query query) => settings.Syntax.Render(query);

    public async Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation)
    {
        var results = await FetchResultsAsync(request, cancellation);
        var answer = results.Page.Answer;

        // Some sites answer a search without hits, or a page past the end, with "not found".
        if (!answer.IsSuccess && answer.Status != HttpStatusCode.NotFound)
        {
            throw answer.AsFailure();
        }

        if (results.Items.Count == 0 || results.Total == 0 || !answer.IsSuccess)
        {
            return InterpretEmptyPage(results, request);
        }

        var bookmark = CreateBookmark(results);
        if (request.PreviousPage?.Cursor is Bookmark previous && previous.Fingerprint == bookmark.Fingerprint)
        {
            return InterpretRepeatedPage(results, request);
        }

        return await ReadRecordsAsync(results, bookmark, request, cancellation);
    }

    public void Dispose() => session.Dispose();

    private async Task<ResultPage> FetchResultsAsync(FetchRequest request, CancellationToken cancellation)
    {
        var query = Render(request.Query);
        var previous = request.PreviousPage?.Cursor as Bookmark;
        var number = (previous?.PageNumber ?? 0) + 1;
        var call = previous?.NextPage is { } nextPage
            ? new HttpCall(nextPage)
            : template.Fill(query, number, request.Start, fetchSize);

        var page = await session.GetAsync(call, cancellation);
        var items = page.Root.QuerySelectorAll(layout.Item).ToList();
        return new ResultPage(page, number, query, items, TotalReader.Read(page, layout, query));
    }

    /// <exception cref="TargetException">Nothing shows that the page is meant to be empty.</exception>
    private FetchedPage InterpretEmptyPage(ResultPage results, FetchRequest request)
    {
        // Only the site's marker or a total of 0 means that there are no hits.
        var page = results.Page;
        if (results.Total == 0 || (layout.NoHits is not null && page.Root.QuerySelector(layout.NoHits) is not null))
        {
            return CreateEndPage(request);
        }

        // A site without totals or links to the next page may also end with an empty list, or with a missing page.
        if (request.PreviousPage is { Total: null, Cursor: Bookmark previous } && layout.Next is null)
        {
            if (!page.Answer.IsSuccess || HasElement(page, previous.ListSignature))
            {
                return CreateEndPage(request);
            }

            return CreateEndPage(request, PartialReason.UnrecognisedPage(results.Number));
        }

        if (!page.Answer.IsSuccess)
        {
            throw page.Answer.AsFailure();
        }

        var title = page.Title == "" ? "" : $" ('{CleanText.Excerpt(page.Title)}')";
        throw new TargetException(
            $"Its page{title} is not recognised: it has no '{layout.Item}', and does not say that there are no hits."
        );
    }

    // Past the end, some sites repeat their last page. But a repeated first page that looks full suggests that the site
    // ignores the page number.
    private static FetchedPage InterpretRepeatedPage(ResultPage results, FetchRequest request)
    {
        var looksFull = results.Items.Count >= MinFullPageSize && results.Items.Count % FullPageSizeStep == 0;
        if (results.Number == 2 && results.Total is null && looksFull)
        {
            return CreateEndPage(request, PartialReason.RepeatedPage);
        }

        return CreateEndPage(request);
    }

    private static FetchedPage CreateEndPage(FetchRequest request, PartialReason? partialReason = null)
    {
        long? total = request.PreviousPage is null ? 0 : null;
        return new FetchedPage(total, [])
        {
            IsLast = true,
            PartialReason = request.PreviousPage?.PartialReason ?? partialReason,
        };
    }

    private async Task<FetchedPage> ReadRecordsAsync(
        ResultPage results,
        Bookmark bookmark,
        FetchRequest request,
        CancellationToken cancellation
    )
    {
        string CleanLink(string link) => template.RemoveQueryFromLink(link, results.Query);

        var hits = new List<WebItem>();
        LocalizableText? firstFailure = null;
        foreach (var item in results.Items)
        {
            var detail = await FetchDetailAsync(results.Page, item, request.Search.Deadline, cancellation);
            firstFailure ??= detail.Failure;
            hits.Add(new WebItem(results.Page, item, detail.Page, CleanLink));
        }

        var partialReason = firstFailure is null ? null : PartialReason.DetailPagesUnread(firstFailure);
        var fetched = FetchedPage.FromHits(results.Total, hits, hit =>
            settings.Mapper.Map(hit, request.KeepsRawValues)
        );
        return fetched with
        {
            IsLast = IsLastPage(results, bookmark, request.PreviousPage),
            Cursor = bookmark,
            PartialReason = partialReason ?? request.PreviousPage?.PartialReason,
        };
    }

    /// <summary>Fetches a hit's own page, if the target file asks for that.</summary>
    private async Task<Detail> FetchDetailAsync(
        HtmlPage resultPage,
        IElement item,
        Deadline deadline,
        CancellationToken cancellation
    )
    {
        if (layout.Detail is null)
        {
            return new Detail();
        }

        var link = WebItem.Select(item, layout.Detail).FirstOrDefault()?.GetAttribute("href");
        if (resultPage.Resolve(link) is not { } address)
        {
            return new Detail(Failure: StopReasons.NoDetailLink);
        }

        if (!session.Allows(address))
        {
            return new Detail(Failure: StopReasons.HostNotAllowed(address.Authority));
        }

        if (!deadline.Allows(TimeForDetailPage))
        {
            return new Detail(Failure: StopReasons.TimeOutNear);
        }

        var page = await session.GetAsync(new HttpCall(address), cancellation);
        if (!page.Answer.IsSuccess)
        {
            return new Detail(Failure: StopReasons.DetailPageFailed((int)page.Answer.Status));
        }

        return new Detail(page);
    }

    private bool IsLastPage(ResultPage results, Bookmark bookmark, FetchedPage? previous)
    {
        if (layout.Next is not null)
        {
            return bookmark.NextPage is null;
        }

        if (!template.HasPages)
        {
            return true;
        }

        // Without a total, only a page that is shorter than the one before shows the end.
        var lacksTotal = results.Total is null && previous?.Total is null;
        return lacksTotal && results.Items.Count < previous?.HitCount;
    }

    private Bookmark CreateBookmark(ResultPage results)
    {
        Uri? nextPage = null;
        if (layout.Next is not null)
        {
            nextPage = results.Page.Resolve(results.Page.Root.QuerySelector(layout.Next)?.GetAttribute("href"));
        }

        var markup = string.Concat(results.Items.Select(item => item.OuterHtml));
        var fingerprint = markup.GetHashCode(StringComparison.Ordinal);
        return new Bookmark(results.Number, nextPage, fingerprint, GetSignature(results.Items[0].ParentElement));
    }

    private static bool HasElement(HtmlPage page, string signature) =>
        page.Root.QuerySelectorAll("body *").Any(element => GetSignature(element) == signature);

    /// <summary>Gives an element's name, id and classes, by which it is recognised on another page.</summary>
    private static string GetSignature(IElement? element) => $"{element?.LocalName}#{element?.Id}.{element?.ClassName}";

    /// <summary>A result page, with what the target file's selectors find on it.</summary>
    /// <param name="Number">The number of the page, from 1.</param>
    /// <param name="Query">The query as the site was asked it.</param>
    private sealed record ResultPage(HtmlPage Page, int Number, string Query, List<IElement> Items, long? Total);

    /// <summary>A hit's own page, or why it was not read. It has neither where no such page is wanted.</summary>
    private sealed record Detail(HtmlPage? Page = null, LocalizableText? Failure = null);

    /// <summary>What the fetch of the next page needs to know of the one before.</summary>
    /// <param name="NextPage">The address of the next page, if the page links to one.</param>
    /// <param name="Fingerprint">A hash of the hits' markup, by which a repeated page is recognised.</param>
    /// <param name="ListSignature">The signature of the element that held the hits.</param>
    private sealed record Bookmark(int PageNumber, Uri? NextPage, int Fingerprint, string ListSignature);
}
