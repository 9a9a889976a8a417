using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace Opac.Tests.Support;

/// <summary>Reads pages without a browser.</summary>
internal static class Html
{
    public static async Task<IHtmlDocument> PageAsync(this HttpClient http, string address, int status = 200, string language = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address) { Headers = { { "Accept", "text/html" } } };
        request.Headers.TryAddWithoutValidation("Accept-Language", language);
        using var response = await http.SendAsync(request);
        return await ReadAsync(response, status);
    }

    /// <summary>Keeps only the last showing of a result, as the style does.</summary>
    public static async Task<IHtmlDocument> ReadAsync(HttpResponseMessage response, int status = 200)
    {
        var text = await response.Content.ReadAsStringAsync();
        Assert.That((int)response.StatusCode, Is.EqualTo(status), text);
        var page = new HtmlParser().ParseDocument(text);
        page.QuerySelectorAll(".results").SkipLast(1).ToList().ForEach(earlier => earlier.Remove());
        return page;
    }

    /// <summary>Of each match, with each run of white space as one space.</summary>
    public static string[] Texts(this IParentNode page, string selector) =>
        [.. page.QuerySelectorAll(selector).Select(element => string.Join(' ', element.TextContent.Split((char[])null, StringSplitOptions.RemoveEmptyEntries)))];

    public static string Text(this IParentNode page, string selector) => string.Join(" | ", page.Texts(selector));

    public static string Href(this IParentNode page, string text) => page.QuerySelectorAll("a").First(link => link.TextContent.Trim() == text).GetAttribute("href");
}
