using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Http;

namespace Opac.Targets.Web;

/// <summary>A fetched page, decoded and parsed. It is not thread-safe.</summary>
internal sealed class HtmlPage
{
    private readonly Uri baseAddress;

    private HtmlPage(HttpAnswer answer, IElement root, Uri baseAddress)
    {
        Answer = answer;
        Root = root;
        this.baseAddress = baseAddress;
    }

    public HttpAnswer Answer { get; }

    public IElement Root { get; }

    /// <summary>The page's title or else its first heading, or an empty string if it has neither.</summary>
    public string Title => Root.QuerySelector("title, h1") is { } title ? HtmlText.Read(title) : "";

    /// <param name="declaredEncoding">The encoding that the target file names, or null to detect it.</param>
    /// <exception cref="TargetException">The page is too deep or too large to parse.</exception>
    public static HtmlPage Parse(HttpAnswer answer, Encoding? declaredEncoding)
    {
        var html = HtmlDecoder.Decode(answer, declaredEncoding);
        HtmlLimits.Check(html);
        var root = new HtmlParser().ParseDocument(html).DocumentElement;
        return new HtmlPage(answer, root, FindBaseAddress(root, answer.Address));
    }

    /// <summary>Gives the full address of a link on this page, without any user or password in it.</summary>
    /// <returns>Null for a link that is no web address, such as a script.</returns>
    public Uri? Resolve(string? link)
    {
        if (!Uri.TryCreate(baseAddress, link?.Trim(), out var address) || address.Scheme is not ("http" or "https"))
        {
            return null;
        }

        return new UriBuilder(address) { UserName = "", Password = "" }.Uri;
    }

    private static Uri FindBaseAddress(IElement root, Uri pageAddress)
    {
        var link = root.QuerySelector("base[href]")?.GetAttribute("href");
        return link is not null && Uri.TryCreate(pageAddress, link.Trim(), out var address) ? address : pageAddress;
    }
}
