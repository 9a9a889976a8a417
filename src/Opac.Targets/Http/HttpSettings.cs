using System.Net;
using System.Text;
using Opac.Aggregation.Configuration.Xml;

namespace Opac.Targets.Http;

/// <summary>What a target file says about HTTP.</summary>
/// <param name="Hosts">Where requests may go, besides the server's own address.</param>
/// <param name="Rate">The limit of requests a second, or null for the default.</param>
internal sealed record HttpSettings(
    Dictionary<string, string> Headers,
    List<CookieSetting> Cookies,
    List<Uri> Hosts,
    double? Rate
)
{
    public static HttpSettings Read(ConfigNode target)
    {
        var headers = ReadHeaders(target);
        var cookies = target.Children("cookie").Select(ReadCookie).ToList();
        var hosts = target.Children("allow").Select(node => node.ReadAddress("url")).ToList();
        var rate = target.Children("limits").FirstOrDefault()?.ReadNumber("rate");
        return new HttpSettings(headers, cookies, hosts, rate);
    }

    /// <summary>Reads an element's user and password as the value of an Authorization header for HTTP Basic.</summary>
    /// <returns>Null where the element names neither a user nor a password.</returns>
    public static string? ReadAuthorization(ConfigNode server)
    {
        if (!server.Has("user") && !server.Has("password"))
        {
            return null;
        }

        return FormatBasicAuthorization(server["user"] ?? "", server.ReadRequired("password"));
    }

    /// <summary>Gives these settings with HTTP Basic added, if the element names a user or a password.</summary>
    public HttpSettings WithCredentials(ConfigNode server) =>
        ReadAuthorization(server) is { } authorization ? WithAuthorization(authorization) : this;

    /// <summary>Gives these settings with HTTP Basic added.</summary>
    public HttpSettings WithCredentials(string user, string password) =>
        WithAuthorization(FormatBasicAuthorization(user, password));

    /// <summary>Makes a container that holds the target file's cookies for one server.</summary>
    public CookieContainer CreateCookieContainer(Uri home)
    {
        var container = new CookieContainer();
        foreach (var cookie in Cookies)
        {
            container.Add(home, new Cookie(cookie.Name, cookie.Value, path: "/"));
        }

        return container;
    }

    private HttpSettings WithAuthorization(string authorization)
    {
        var headers = new Dictionary<string, string>(Headers) { ["Authorization"] = authorization };
        return this with { Headers = headers };
    }

    private static string FormatBasicAuthorization(string user, string password) =>
        "Basic " + Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}"));

    private static Dictionary<string, string> ReadHeaders(ConfigNode target)
    {
        var version = typeof(HttpSettings).Assembly.GetName().Version!.ToString(fieldCount: 2);
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        headers["User-Agent"] = $"Opac/{version}";

        // Trying each header on a request finds a bad one when the file is read, rather than in a search.
        using var probe = new HttpRequestMessage();
        foreach (var node in target.Children("header"))
        {
            var name = node["name"] ?? "X";
            var value = node["value"] ?? "";
            headers[name] = value;

            var isPrintableAscii = !value.AsSpan().ContainsAnyExceptInRange(' ', '~');
            if (!isPrintableAscii || !probe.Headers.TryAddWithoutValidation(name, value))
            {
                node.ReportError($"'{name}' is no request header, or its value is not one line of ASCII.");
            }
        }

        return headers;
    }

    private static CookieSetting ReadCookie(ConfigNode node)
    {
        var cookie = new CookieSetting(node["name"] ?? "x", node["value"] ?? "");
        try
        {
            // A cookie is fully validated only when it is added to a container.
            new CookieContainer().Add(new Uri("http://invalid.invalid"), new Cookie(cookie.Name, cookie.Value));
        }
        catch (CookieException)
        {
            node.ReportError($"'{node["name"]}' is no cookie's name, or its value has a comma or semicolon.");
        }

        return cookie;
    }
}
