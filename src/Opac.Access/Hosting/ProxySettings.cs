using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using Opac.Aggregation;

namespace Opac.Access.Hosting;

/// <summary>How the server stands behind a reverse proxy.</summary>
/// <param name="PathBase">A prefix that the proxy leaves in the path; empty for none.</param>
/// <param name="Proxies">Whose X-Forwarded headers are believed, besides loopback's.</param>
internal sealed record ProxySettings(PathString PathBase, IReadOnlyList<System.Net.IPNetwork> Proxies)
{
    public static ProxySettings None { get; } = new(PathString.Empty, []);

    /// <exception cref="OpacException">A value is malformed.</exception>
    public static ProxySettings Parse(string? pathBase, IEnumerable<string> proxies) => new(
        pathBase is null or "" or ['/', ..] && !(pathBase ?? "").AsSpan().ContainsAny("?#") ? pathBase?.TrimEnd('/')
            : throw new OpacException($"--path-base cannot be '{pathBase}'. Expected a path such as /opac."),
        [
            .. proxies.Select(text => IPAddress.TryParse(text, out var one) ? new System.Net.IPNetwork(one, one.GetAddressBytes().Length * 8)
                : System.Net.IPNetwork.TryParse(text, out var network) ? network
                : throw new OpacException($"--proxy cannot be '{text}'. Expected an IP address, or a network such as 10.0.0.0/24.")),
        ]);

    public void Use(IApplicationBuilder application)
    {
        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.All };
        Proxies.ToList().ForEach(options.KnownIPNetworks.Add);
        application.UseForwardedHeaders(options);
        application.Use((context, next) =>
        {
            // Links get the prefix also where the proxy has taken it off.
            var request = context.Request;
            request.Path = PathBase.HasValue && request.Path.StartsWithSegments(PathBase, out var rest) ? rest : request.Path;
            request.PathBase = PathBase.HasValue ? PathBase : request.PathBase.Value?.TrimEnd('/');
            return next(context);
        });
    }
}
