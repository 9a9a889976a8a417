using System.Text;
using System.Text.RegularExpressions;
using System.Web;
using Opac.Aggregation.Configuration.Xml;
using Opac.Targets.Http;

namespace Opac.Targets.Web;

/// <summary>A <c>&lt;request&gt;</c> element.</summary>
/// <param name="Body">With it, the request is a POST.</param>
internal sealed partial record RequestTemplate(string Url, string? Body, Uri Home, Encoding QueryEncoding, Encoding? PageEncoding)
{
    private static readonly string[] Placeholders = ["query", "page", "offset", "start", "count"];

    public bool HasPages => Has("page") || Has("offset") || Has("start");

    public static RequestTemplate Read(ConfigNode node)
    {
        var (url, body) = (node["url"] ?? "", node["body"]);
        var home = node.ReadAddress("url", text => Placeholder().Replace(text, "1"));
        var template = new RequestTemplate(url, body, home, node.ReadEncoding("queryEncoding") ?? Encoding.UTF8, node.ReadEncoding("encoding"));
        foreach (var unknown in Placeholder().Matches(url + body).Where(match => !Placeholders.Contains(match.Groups[1].Value)))
        {
            node.ReportError($"unknown placeholder {unknown.Value}. Expected one of: {{{string.Join("}, {", Placeholders)}}}.");
        }

        if (url != "" && !template.Has("query"))
        {
            node.ReportError("'url' or 'body' needs {query} where the words go.");
        }

        return template;
    }

    /// <param name="page">From 1.</param>
    /// <param name="offset">From 0.</param>
    public HttpCall Fill(string query, int page, int offset, int count)
    {
        string Value(Match slot) => slot.Groups[1].Value switch
        {
            "query" => FormText.Escape(query, QueryEncoding),
            var number => FormattableString.Invariant($"{number switch { "page" => page, "offset" => offset, "start" => offset + 1, _ => count }}"),
        };
        return new HttpCall(new Uri(Placeholder().Replace(Url, Value)), Body is null ? null : Placeholder().Replace(Body, Value));
    }

    /// <summary>Sites pass the query on to their hits' links, for highlighting, and a record would then differ from request to request.</summary>
    public string WithoutQuery(string link, string query)
    {
        var (parts, name) = (link.Split('?', 2), QueryParameter().Match($"{Url}&{Body}").Value);
        bool IsEcho(string pair) => pair.Split('=', 2) is [var key, var value] && key == name && HttpUtility.UrlDecode(value, QueryEncoding) == query;
        return parts is [var path, var pairs] && pairs.Split('&').Any(IsEcho) ? $"{path}?{string.Join('&', pairs.Split('&').Where(pair => !IsEcho(pair)))}".TrimEnd('?') : link;
    }

    private bool Has(string placeholder) => (Url + Body).Contains($"{{{placeholder}}}", StringComparison.Ordinal);

    [GeneratedRegex(@"\{(\w*)\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"[^?&=]+(?==\{query\})")]
    private static partial Regex QueryParameter();
}
