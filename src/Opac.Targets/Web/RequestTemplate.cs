using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Web;
using Opac.Aggregation.Configuration.Xml;
using Opac.Targets.Http;

namespace Opac.Targets.Web;

/// <summary>A <c>&lt;request&gt;</c> element: the request for a result page, with its placeholders.</summary>
/// <param name="Body">The body of a POST, or null for a GET.</param>
/// <param name="Home">The address with its placeholders filled in somehow, which tells the site's host.</param>
/// <param name="PageEncoding">The encoding of the site's pages, or null to detect it.</param>
internal sealed partial record RequestTemplate(
    string Url,
    string? Body,
    Uri Home,
    Encoding QueryEncoding,
    Encoding? PageEncoding
)
{
    private static readonly string[] KnownPlaceholders = ["query", "page", "offset", "start", "count"];

    /// <summary>Whether the template can ask for pages after the first.</summary>
    public bool HasPages => HasPlaceholder("page") || HasPlaceholder("offset") || HasPlaceholder("start");

    public static RequestTemplate Read(ConfigNode node)
    {
        var url = node["url"] ?? "";
        var body = node["body"];
        var home = node.ReadAddress("url", text => PlaceholderPattern().Replace(text, "1"));
        var queryEncoding = node.ReadEncoding("queryEncoding") ?? Encoding.UTF8;
        var template = new RequestTemplate(url, body, home, queryEncoding, node.ReadEncoding("encoding"));
        template.CheckPlaceholders(node);
        return template;
    }

    /// <summary>Makes the request for one page of hits.</summary>
    /// <param name="page">The number of the page, from 1.</param>
    /// <param name="offset">The index of the page's first hit, from 0.</param>
    public HttpCall Fill(string query, int page, int offset, int count)
    {
        string GetValue(Match placeholder) =>
            placeholder.Groups["name"].Value switch
            {
                "query" => FormEncoder.Escape(query, QueryEncoding),
                "page" => Format(page),
                "offset" => Format(offset),
                "start" => Format(offset + 1),
                _ => Format(count),
            };

        var address = new Uri(PlaceholderPattern().Replace(Url, GetValue));
        var body = Body is null ? null : PlaceholderPattern().Replace(Body, GetValue);
        return new HttpCall(address, body);
    }

    /// <summary>
    /// Removes the parameter that repeats the query from a link. Sites pass the query on to their hits' links for
    /// highlighting, and a record would then differ from search to search.
    /// </summary>
    public string RemoveQueryFromLink(string link, string query)
    {
        if (link.Split('?', 2) is not [var path, var queryString])
        {
            return link;
        }

        var parameterName = QueryParameterPattern().Match($"{Url}&{Body}").Value;
        var parameters = queryString.Split('&');
        var kept = Array.FindAll(parameters, parameter => !IsParameter(parameter, parameterName, query));
        return kept.Length == parameters.Length ? link : $"{path}?{string.Join('&', kept)}".TrimEnd('?');
    }

    private bool IsParameter(string parameter, string wantedName, string wantedValue)
    {
        if (parameter.Split('=', 2) is not [var name, var value])
        {
            return false;
        }

        return name == wantedName && HttpUtility.UrlDecode(value, QueryEncoding) == wantedValue;
    }

    private void CheckPlaceholders(ConfigNode node)
    {
        var expected = string.Join(", ", KnownPlaceholders.Select(InBraces));
        foreach (Match placeholder in PlaceholderPattern().Matches(Url + Body))
        {
            if (!KnownPlaceholders.Contains(placeholder.Groups["name"].Value))
            {
                node.ReportError($"unknown placeholder {placeholder.Value}. Expected one of: {expected}.");
            }
        }

        if (Url != "" && !HasPlaceholder("query"))
        {
            node.ReportError("'url' or 'body' needs {query} where the words go.");
        }
    }

    private bool HasPlaceholder(string name) => (Url + Body).Contains(InBraces(name), StringComparison.Ordinal);

    private static string InBraces(string name) => "{" + name + "}";

    private static string Format(int number) => number.ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\{(?<name>\w*)\}")]
    private static partial Regex PlaceholderPattern();

    /// <summary>Matches the name of the parameter whose value is the query.</summary>
    [GeneratedRegex(@"[^?&=]+(?==\{query\})")]
    private static partial Regex QueryParameterPattern();
}
