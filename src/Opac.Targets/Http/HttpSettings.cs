using System.Net;
using System.Text;
using Opac.Aggregation.Configuration.Xml;

namespace Opac.Targets.Http;

/// <summary>What a target file says about HTTP.</summary>
/// <param name="Hosts">Where requests may go, besides the server's own address.</param>
/// <param name="Rate">Requests a second.</param>
internal sealed record HttpSettings(Dictionary<string, string> Headers, List<(string Name, string Value)> Cookies, List<Uri> Hosts, double? Rate)
{
    public static HttpSettings Read(ConfigNode target)
    {
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase) { ["User-Agent"] = $"Opac/{typeof(HttpSettings).Assembly.GetName().Version!.ToString(2)}" };
        using var probe = new HttpRequestMessage();
        foreach (var node in target.Children("header"))
        {
            var (name, value) = (node["name"] ?? "X", node["value"] ?? "");
            headers[name] = value;
            if (value.AsSpan().ContainsAnyExceptInRange(' ', '~') || !probe.Headers.TryAddWithoutValidation(name, value))
            {
                node.ReportError($"'{name}' is no request header, or its value is not one line of ASCII.");
            }
        }

        var cookies = new List<(string, string)>();
        foreach (var node in target.Children("cookie"))
        {
            cookies.Add((node["name"] ?? "x", node["value"] ?? ""));
            try
            {
                new CookieContainer().Add(new Uri("http://invalid.invalid"), new Cookie(cookies[^1].Item1, cookies[^1].Item2));
            }
            catch (CookieException)
            {
                node.ReportError($"'{node["name"]}' is no cookie's name, or its value has a comma or semicolon.");
            }
        }

        return new HttpSettings(headers, cookies, [.. target.Children("allow").Select(node => node.ReadAddress("url"))], target.Children("limits").FirstOrDefault()?.ReadNumber("rate"));
    }

    /// <summary>With HTTP Basic, where the element names a user or a password.</summary>
    public HttpSettings SignedIn(ConfigNode server) => server.Has("user") || server.Has("password") ? SignedIn(server["user"] ?? "", server.ReadRequired("password")) : this;

    public HttpSettings SignedIn(string user, string password) => this with { Headers = new(Headers) { ["Authorization"] = Basic(user, password) } };

    public static string Basic(string user, string password) => "Basic " + Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}"));

    public CookieContainer CookiesFor(Uri home)
    {
        var jar = new CookieContainer();
        Cookies.ForEach(cookie => jar.Add(home, new Cookie(cookie.Name, cookie.Value, "/")));
        return jar;
    }
}
