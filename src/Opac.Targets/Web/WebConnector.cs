using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Http;

namespace Opac.Targets.Web;

/// <summary>The <c>web</c> target: a site's result pages, scraped.</summary>
internal sealed partial class WebConnector(RequestTemplate template, WebSettings settings, int fetchSize) : IConnector
{
    private readonly WebSession session = new(template, settings);
    private readonly ResultsLayout layout = settings.Results;

    public Capabilities Capabilities { get; } = settings.Capabilities with { CanSend = Capabilities.EncodableIn(template.QueryEncoding) };

    public string Render(Query query) => settings.Syntax.Render(query);

    public async Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation)
    {
        var (query, before) = (Render(request.Query), request.PreviousPage?.Cursor as Bookmark);
        var number = (before?.Page ?? 0) + 1;
        var page = await session.GetAsync(before?.Next is { } next ? new HttpCall(next) : template.Fill(query, number, request.Start, fetchSize), cancellation);
        var (items, total) = (page.Root.QuerySelectorAll(layout.Item).ToList(), TotalOf(page, query));
        if (!page.Answer.IsSuccess && page.Answer.Status != HttpStatusCode.NotFound)
        {
            throw page.Answer.AsFailure();
        }

        if (items.Count == 0 || total == 0 || !page.Answer.IsSuccess)
        {
            return Empty(page, total, request);
        }

        // Past the end, some sites repeat their last page. But a first page of a round size suggests that the page number is ignored.
        var fingerprint = string.Concat(items.Select(item => item.OuterHtml)).GetHashCode(StringComparison.Ordinal);
        if (fingerprint == before?.Fingerprint)
        {
            return End(request, number == 2 && total is null && items.Count >= 10 && items.Count % 5 == 0 ? "Its second page repeats its first, so hits may be missing." : null);
        }

        var (hits, shortfall) = await WithDetailsAsync(page, items, query, request.Search.Deadline, cancellation);
        var following = layout.Next is null ? null : page.Resolve(page.Root.QuerySelector(layout.Next)?.GetAttribute("href"));
        var isShort = (total ?? request.PreviousPage?.Total) is null && items.Count < request.PreviousPage?.HitCount;
        return FetchedPage.FromHits(total, hits, hit => settings.Mapper.Map(hit, request.KeepsRawValues)) with
        {
            IsLast = layout.Next is not null ? following is null : !template.HasPages || isShort,
            Cursor = new Bookmark(number, following, fingerprint, NameOf(items[0].ParentElement)),
            PartialReason = shortfall ?? request.PreviousPage?.PartialReason,
        };
    }

    public void Dispose() => session.Dispose();

    private static FetchedPage End(FetchRequest request, string? doubt = null) =>
        new(request.PreviousPage is null ? 0 : null, []) { IsLast = true, PartialReason = request.PreviousPage?.PartialReason ?? doubt };

    private static string NameOf(IElement? element) => $"{element?.LocalName}#{element?.Id}.{element?.ClassName}";

    // Only the marker or a total of 0 means no hits. A site without totals may also end with an empty list, or a missing page.
    private FetchedPage Empty(HtmlPage page, long? total, FetchRequest request)
    {
        if (total == 0 || (layout.None is not null && page.Root.QuerySelector(layout.None) is not null))
        {
            return End(request);
        }

        if (request.PreviousPage is { Total: null, Cursor: Bookmark before } && layout.Next is null)
        {
            var isEnd = !page.Answer.IsSuccess || page.Root.QuerySelectorAll("body *").Any(element => NameOf(element) == before.List);
            return End(request, isEnd ? null : $"Its page {before.Page + 1} is not recognised, so hits may be missing.");
        }

        var title = page.Title == "" ? "" : $" ('{CleanText.Excerpt(page.Title)}')";
        throw page.Answer.IsSuccess
            ? new TargetException($"Its page{title} is not recognised: it has no '{layout.Item}', and does not say that there are no hits.")
            : page.Answer.AsFailure();
    }

    // Without a pattern: the number in "21-40 of 1,234" or "1,234 hits", or else the largest that does not only repeat the query.
    private long? TotalOf(HtmlPage page, string query)
    {
        if (layout.Total is null || page.Root.QuerySelector(layout.Total) is not { } element)
        {
            return null;
        }

        var text = HtmlPage.TextOf(element);
        if (layout.TotalPattern?.Match(text) is { } match)
        {
            text = match.Groups[match.Groups.Count - 1].Value;
        }
        else if (UsualTotal().Match(text) is { Success: true } usual && Number().Match(usual.Groups["total"].Value) is { Success: true } found)
        {
            text = found.Value;
        }

        var numbers = Number().Matches(text).Select(number => string.Concat(number.Value.Where(char.IsAsciiDigit))).ToList();
        foreach (var word in WordRules.Split(query).Where(_ => numbers.Count > 1))
        {
            numbers.Remove(word);
        }

        return numbers.Max(digits => long.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? number : (long?)null);
    }

    private async Task<(List<WebItem> Hits, string? Shortfall)> WithDetailsAsync(HtmlPage page, List<IElement> items, string query, Deadline deadline, CancellationToken cancellation)
    {
        var (hits, trouble) = (new List<WebItem>(), (string?)null);
        foreach (var item in items)
        {
            HtmlPage? detail = null;
            if (layout.Detail is not null)
            {
                var link = page.Resolve(WebItem.Select(item, layout.Detail).FirstOrDefault()?.GetAttribute("href"));
                var obstacle = link is null ? "a hit has no link" : !session.Allows(link) ? $"its target file does not name {link.Authority}"
                    : deadline.Allows(TimeSpan.FromSeconds(0.5)) ? null : "the time-out was near";
                detail = obstacle is null ? await session.GetAsync(new HttpCall(link!), cancellation) : null;
                trouble ??= obstacle ?? (detail!.Answer.IsSuccess ? null : $"one answered with HTTP status {(int)detail.Answer.Status}");
            }

            hits.Add(new WebItem(page, item, detail is { Answer.IsSuccess: true } ? detail : null, link => template.WithoutQuery(link, query)));
        }

        return (hits, trouble is null ? null : $"Some records' own pages were not read: {trouble}.");
    }

    [GeneratedRegex(@"(?<!\w)(?:[0-9]{1,3}(?:[.,'’ \u00A0\u202F][0-9]{3})+|[0-9]+)(?![0-9])")]
    private static partial Regex Number();

    [GeneratedRegex(@"[0-9]\s*(?:[-–]|to|bis|à)\s*[0-9.,]+\s+(?:of|von|sur|de)\s+(?<total>.{1,20})|(?<total>[0-9][0-9.,'’ \u00A0\u202F]{0,14})(?:hits?|results?|records?|match|Treffer|Ergebnis|résultat)",
        RegexOptions.IgnoreCase)]
    private static partial Regex UsualTotal();

    /// <param name="List">Names the element that held the items.</param>
    private sealed record Bookmark(int Page, Uri? Next, int Fingerprint, string List);
}
