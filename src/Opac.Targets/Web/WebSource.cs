using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Planning;
using Opac.Targets.Http;

namespace Opac.Targets.Web;

/// <summary>The <c>web</c> target: a site's result pages, scraped.</summary>
internal sealed partial class WebSource(RequestTemplate template, WebSettings settings, int fetchSize) : IArchiveSource
{
    private readonly WebSession session = new(template, settings);
    private readonly ResultsLayout layout = settings.Results;

    public Capabilities Capabilities { get; } = settings.Capabilities with { CanSend = Capabilities.Within(template.QueryEncoding) };

    public string Render(Query query) => settings.Syntax.Render(query);

    public async Task<SourcePage> FetchAsync(SourceRequest request, CancellationToken cancellation)
    {
        var (query, before) = (Render(request.Query), request.Previous?.Bookmark as Bookmark);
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

        var (hits, shortfall) = await WithDetailsAsync(page, items, request.Search.Deadline, cancellation);
        var following = layout.Next is null ? null : page.Resolve(page.Root.QuerySelector(layout.Next)?.GetAttribute("href"));
        var isShort = (total ?? request.Previous?.Total) is null && items.Count < request.Previous?.Length;
        return SourcePage.Of(total, hits, hit => settings.Mapper.Map(hit, request.KeepsRawValues)) with
        {
            IsLast = layout.Next is not null ? following is null : !template.HasPages || isShort,
            Bookmark = new Bookmark(number, following),
            Shortfall = shortfall ?? request.Previous?.Shortfall,
        };
    }

    public void Dispose() => session.Dispose();

    // Only the marker or a total of 0 means no hits. But a site without totals need not mark the page after its last.
    private SourcePage Empty(HtmlPage page, long? total, SourceRequest request)
    {
        var isMarked = layout.None is not null && page.Root.QuerySelector(layout.None) is not null;
        if (total == 0 || (isMarked && !(total > 0 && request.Previous is null)) || (request.Previous is { Total: null } && layout.Next is null))
        {
            return new SourcePage(request.Previous is null ? 0 : null, []) { IsLast = true, Shortfall = request.Previous?.Shortfall };
        }

        var title = page.Title == "" ? "" : $" ('{CleanText.Excerpt(page.Title)}')";
        throw page.Answer.IsSuccess
            ? new TargetException($"Its page{title} is not recognised: it has no '{layout.Item}', and does not say that there are no hits.")
            : page.Answer.AsFailure();
    }

    // Without a pattern: the largest number, as in "21-40 of 1,234", leaving out those that only repeat the query.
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

        var numbers = Number().Matches(text).Select(number => string.Concat(number.Value.Where(char.IsAsciiDigit))).ToList();
        foreach (var word in WordRules.Split(query).Where(_ => numbers.Count > 1))
        {
            numbers.Remove(word);
        }

        return numbers.Max(digits => long.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? number : (long?)null);
    }

    private async Task<(List<WebItem> Hits, string? Shortfall)> WithDetailsAsync(HtmlPage page, List<IElement> items, Deadline deadline, CancellationToken cancellation)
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

            hits.Add(new WebItem(page, item, detail is { Answer.IsSuccess: true } ? detail : null));
        }

        return (hits, trouble is null ? null : $"Some records' own pages were not read: {trouble}.");
    }

    [GeneratedRegex(@"(?<!\w)(?:[0-9]{1,3}(?:[.,'’ \u00A0\u202F][0-9]{3})+|[0-9]+)(?![0-9])")]
    private static partial Regex Number();

    private sealed record Bookmark(int Page, Uri? Next);
}
