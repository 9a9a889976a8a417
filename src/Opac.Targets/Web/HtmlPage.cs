using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Http;

namespace Opac.Targets.Web;

/// <summary>A fetched page, decoded once and parsed. Not thread-safe.</summary>
internal sealed partial class HtmlPage
{
    private const int DeepestElement = 1000, MostElements = 300_000;

    private static readonly HashSet<string> NeedNoEndTag =
        new("area base br col embed hr img input link meta param source track wbr p li dd dt tr td th option thead tbody".Split(' '), StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Blocks = [.. "br p div li dd dt tr td th h1 h2 h3 h4 h5 h6 ul ol table section article header footer".Split(' ')];

    private readonly Uri baseAddress;

    /// <param name="declared">The target file's encoding.</param>
    /// <exception cref="TargetException">The page is too deep or too large to parse.</exception>
    public HtmlPage(HttpAnswer answer, Encoding? declared)
    {
        var html = Decode(answer, declared);
        RefuseRunaway(html);
        (Answer, Root) = (answer, new HtmlParser().ParseDocument(html).DocumentElement);
        baseAddress = Root.QuerySelector("base[href]")?.GetAttribute("href") is { } named && Uri.TryCreate(answer.Address, named.Trim(), out var address) ? address : answer.Address;
    }

    public HttpAnswer Answer { get; }

    public IElement Root { get; }

    public string Title => Root.QuerySelector("title, h1") is { } title ? TextOf(title) : "";

    /// <summary>The text as a reader sees it, with a line end between blocks.</summary>
    public static string TextOf(IElement element)
    {
        var text = new StringBuilder();
        Append(element, text);
        return string.Join('\n', text.ToString().Split('\n').Select(line => WhiteSpace().Replace(line, " ").Trim()).Where(line => line != ""));
    }

    /// <summary>Null for what is no web address, such as a script.</summary>
    public Uri? Resolve(string? link) => Uri.TryCreate(baseAddress, link?.Trim(), out var address) && address.Scheme is "http" or "https"
        ? new UriBuilder(address) { UserName = "", Password = "" }.Uri
        : null;

    private static void Append(INode node, StringBuilder text)
    {
        if (node is IText run)
        {
            text.Append(run.Data.Replace('\n', ' '));
        }
        else if (node is IElement { LocalName: not ("script" or "style" or "template") } element)
        {
            var edge = Blocks.Contains(element.LocalName) ? "\n" : "";
            text.Append(edge);
            foreach (var child in element.ChildNodes)
            {
                Append(child, text);
            }

            text.Append(edge);
        }
    }

    // The target's setting, the byte-order mark, the header, the meta tag. A meta tag outlives conversions, so UTF-8 that is plainly there beats it.
    private static string Decode(HttpAnswer answer, Encoding? declared)
    {
        var bytes = answer.Body;
        var marked = Array.Find([Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode], encoding => bytes.AsSpan().StartsWith(encoding.Preamble));
        Encoding? Meta() => MetaCharset().Match(Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 8192))) is { Success: true } meta ? Encodings.Find(meta.Groups[1].Value) : null;
        var encoding = declared ?? marked ?? answer.Charset
            ?? (Utf8.IsValid(bytes) && !Ascii.IsValid(bytes) ? Encoding.UTF8 : Meta() is { } named and not UnicodeEncoding ? named : Encodings.Windows1252);

        // Browsers read these two as Windows-1252, and pages count on it.
        return (encoding.WebName is "iso-8859-1" or "us-ascii" ? Encodings.Windows1252 : encoding).GetString(bytes).TrimStart('\uFEFF');
    }

    // The parser's time grows with the square of the depth, and it cannot be stopped.
    private static void RefuseRunaway(string html)
    {
        var (open, elements) = (new List<string>(), 0);
        foreach (var tag in Tag().EnumerateMatches(html))
        {
            var text = html.Substring(tag.Index + 1, tag.Length - 1).ToLowerInvariant();
            if (text[0] == '/' && open.LastIndexOf(text[1..]) is >= 0 and var start)
            {
                open.RemoveRange(start, open.Count - start);
            }
            else if (text[0] != '/' && !NeedNoEndTag.Contains(text))
            {
                open.Add(text);
            }

            if (open.Count > DeepestElement || ++elements > MostElements)
            {
                throw new TargetException(FormattableString.Invariant($"Its page is past the limit of {DeepestElement:N0} levels or {MostElements:N0} tags."));
            }
        }
    }

    [GeneratedRegex("""<meta[^>]{0,200}?charset\s*=\s*["']?([\w-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex MetaCharset();

    [GeneratedRegex("</?[A-Za-z][A-Za-z0-9-]{0,40}")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex WhiteSpace();
}
