using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using Opac.Aggregation;
using IPNetwork = System.Net.IPNetwork;

namespace Opac.Access.Hosting;

/// <summary>How the server stands behind a reverse proxy.</summary>
/// <param name="PathBase">The prefix under which the proxy shows the site. It is empty where there is none.</param>
/// <param name="Proxies">The networks whose X-Forwarded headers are believed, besides loopback.</param>
internal sealed record ProxySettings(PathString PathBase, IReadOnlyList<IPNetwork> Proxies)
{
    private const int BitsPerByte = 8;

    public static ProxySettings None { get; } = new(PathString.Empty, []);

    /// <exception cref="OpacException">A value is malformed.</exception>
    public static ProxySettings Parse(string? pathBase, IEnumerable<string> proxies) =>
        new(ParsePathBase(pathBase), [.. proxies.Select(ParseNetwork)]);

    /// <summary>Adds the middleware that makes a request look as the client sent it. It has to come first.</summary>
    public void Use(IApplicationBuilder application)
    {
        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.All };
        foreach (var network in Proxies)
        {
            options.KnownIPNetworks.Add(network);
        }

        application.UseForwardedHeaders(options);
        application.Use(ApplyPathBase);
    }

    private static PathString ParsePathBase(string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return PathString.Empty;
        }

        if (!text.StartsWith('/') || text.AsSpan().ContainsAny("?#"))
        {
            throw new OpacException($"--path-base cannot be '{text}'. Expected a path such as /opac.");
        }

        return text.TrimEnd('/');
    }

    private static IPNetwork ParseNetwork(string text)
    {
        if (IPAddress.TryParse(text, out var address))
        {
            return new IPNetwork(address, prefixLength: address.GetAddressBytes().Length * BitsPerByte);
        }

        if (IPNetwork.TryParse(text, out var network))
        {
            return network;
        }

        throw new OpacException(
            $"--proxy cannot be '{text}'. Expected an IP address, or a network such as 10.0.0.0/24."
        );
    }

    private Task ApplyPathBase(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (!PathBase.HasValue)
        {
            // A prefix may still have come in X-Forwarded-Prefix.
            request.PathBase = request.PathBase.Value?.TrimEnd('/');
            return next(context);
        }

        if (request.Path.StartsWithSegments(PathBase, out var remainder))
        {
            request.Path = remainder;
        }

        // Links get the prefix also where the proxy has taken it off.
        request.PathBase = PathBase;
        return next(context);
    }
}
