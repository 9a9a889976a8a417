using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace Opac.Tests.Support;

/// <summary>Reads pages without a browser.</summary>
internal static class Html
{
    /// <summary>Fetches and parses a page. The test fails unless the response has that status.</summary>
    /// <param name="language">The value of Accept-Language, if the request is to have one.</param>
    public static async Task<IHtmlDocument> GetPageAsync(
        this HttpClient http,
        string address,
        int status = 200,
        string language = null
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.Add("Accept", "text/html");
        request.Headers.TryAddWithoutValidation("Accept-Language", language);

        using var response = await http.SendAsync(request);
        return await ReadPageAsync(response, status);
    }

    /// <summary>Parses the page in a response. The test fails unless the response has that status.</summary>
    public static async Task<IHtmlDocument> ReadPageAsync(HttpResponseMessage response, int status = 200)
    {
        var body = await response.Content.ReadAsStringAsync();
        Assert.That((int)response.StatusCode, Is.EqualTo(status), body);

        // A page may hold a result several times as archives answer, and the style sheet shows only the last.
        var page = new HtmlParser().ParseDocument(body);
        foreach (var earlierResult in page.QuerySelectorAll(".results").SkipLast(1).ToList())
        {
            earlierResult.Remove();
        }

        return page;
    }

    /// <summary>Returns the text of each element that matches, with each run of white space as one space.</summary>
    public static string[] Texts(this IParentNode page, string selector) =>
        [.. page.QuerySelectorAll(selector).Select(element => WhiteSpace.Collapse(element.TextContent))];

    /// <summary>Returns the texts of all elements that match, joined by " | ".</summary>
    public static string Text(this IParentNode page, string selector) => string.Join(" | ", page.Texts(selector));

    /// <summary>Returns the address of the first link that has exactly this text.</summary>
    public static string LinkAddress(this IParentNode page, string text) =>
        page.QuerySelectorAll("a").First(link => link.TextContent.Trim() == text).GetAttribute("href");
}
