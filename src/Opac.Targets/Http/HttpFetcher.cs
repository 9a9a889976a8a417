using System.Net;
using System.Net.Http.Headers;
using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Targets.Http;

/// <summary>Makes one archive's HTTP requests: only to the hosts that its file names, at its pace, and with a bound on each answer. Thread-safe.</summary>
internal sealed class HttpFetcher(HttpSettings settings, Uri home) : IDisposable
{
    private const int MostRedirects = 10;

    private readonly Pace pace = new(settings.Rate ?? (home.IsLoopback ? null : Pace.PoliteRate));
    private readonly Lazy<HttpClient> client = new(() => new HttpClient(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        AutomaticDecompression = DecompressionMethods.All,
        CookieContainer = settings.CookiesFor(home),
        PooledConnectionLifetime = TimeSpan.FromMinutes(5),
    })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    });

    /// <summary>What a failed connection or a broken answer means, in a researcher's words.</summary>
    public static TargetException Explain(Exception fault) => new(fault switch
    {
        HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError or HttpRequestError.SecureConnectionError } =>
            $"It cannot be reached: {fault.GetBaseException().Message.TrimEnd('.')}.",
        HttpRequestException { HttpRequestError: HttpRequestError.InvalidResponse } or InvalidDataException => "Its answer is malformed: it is not valid HTTP.",
        _ => "Its answer was cut off midway.",
    });

    /// <summary>The host and the port must be named; only the step from HTTP to HTTPS is free.</summary>
    public bool Allows(Uri address) => address.Scheme is "http" or "https" && settings.Hosts.Append(home).Any(named =>
        named.IdnHost.Equals(address.IdnHost, StringComparison.OrdinalIgnoreCase)
            && (named.Port == address.Port || (named.IsDefaultPort && address is { Scheme: "https", IsDefaultPort: true })));

    /// <summary>Any status is an answer.</summary>
    /// <exception cref="TargetException">There is none, or it is too large, or it leads to another host.</exception>
    public async Task<HttpAnswer> SendAsync(HttpCall call, CancellationToken cancellation)
    {
        try
        {
            for (var redirects = 0; redirects <= MostRedirects; redirects++)
            {
                using var request = RequestFor(call);
                await pace.WaitAsync(cancellation);
                using var response = await client.Value.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
                if ((int)response.StatusCode is not (301 or 302 or 303 or 307 or 308) || response.Headers.Location is not { } location)
                {
                    var charset = response.Content.Headers.ContentType?.CharSet is { } name ? Encodings.Find(name.Trim('"')) : null;
                    return new HttpAnswer(call.Address, response.StatusCode, charset, await ReadAsync(response.Content, cancellation))
                    {
                        Headers = response.Headers.NonValidated.Where(header => header.Key.StartsWith("Opac-", StringComparison.OrdinalIgnoreCase))
                            .ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase),
                        RetryAfter = response.Headers.RetryAfter is { } wait ? TimeSpan.FromTicks(Math.Max(0, (wait.Delta ?? wait.Date - DateTimeOffset.UtcNow)?.Ticks ?? 0)) : null,
                    };
                }

                call = call with { Address = new Uri(call.Address, location), Form = (int)response.StatusCode >= 307 ? call.Form : null };
            }

            throw new TargetException($"It redirects more than {MostRedirects} times.");
        }
        catch (Exception fault) when (fault is HttpRequestException or IOException or InvalidDataException && !cancellation.IsCancellationRequested)
        {
            throw Explain(fault);
        }
    }

    public void Dispose()
    {
        if (client.IsValueCreated)
        {
            client.Value.Dispose();
        }
    }

    private static async Task<byte[]> ReadAsync(HttpContent content, CancellationToken cancellation)
    {
        using var body = new MemoryStream();
        await using var stream = await content.ReadAsStreamAsync(cancellation);
        var buffer = new byte[1 << 15];
        while (!(content.Headers.ContentLength > Limits.AnswerBytes) && body.Length <= Limits.AnswerBytes)
        {
            if (await stream.ReadAsync(buffer, cancellation) is var read && read == 0)
            {
                return body.ToArray();
            }

            body.Write(buffer, 0, read);
        }

        throw TargetException.AnswerTooLarge();
    }

    private HttpRequestMessage RequestFor(HttpCall call)
    {
        if (!Allows(call.Address))
        {
            throw new TargetException($"It leads to {call.Address.Scheme}://{call.Address.Authority}, which its target file does not name.");
        }

        var request = new HttpRequestMessage(call.Form is null ? HttpMethod.Get : HttpMethod.Post, call.Address)
        {
            Content = call.Form is null ? null : new StringContent(call.Form, new MediaTypeHeaderValue(call.MediaType)),
        };
        if (home.UserInfo != "" && call.Address.IdnHost == home.IdnHost)
        {
            request.Headers.Authorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(home.UserInfo))));
        }

        foreach (var (name, value) in settings.Headers.Concat(call.Headers))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        return request;
    }
}
