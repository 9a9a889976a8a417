using System.Net;
using System.Net.Http.Headers;
using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Targets.Http;

/// <summary>
/// Makes the HTTP requests to one server. It visits only the hosts that the target file names, keeps to the file's
/// rate limit, and bounds the size of each answer. It is thread-safe.
/// </summary>
/// <param name="home">The server's own address, which may hold a user and a password.</param>
internal sealed class HttpFetcher(HttpSettings settings, Uri home) : IDisposable
{
    private const int MaxRedirects = 10;
    private const int BufferBytes = 32 * 1024;
    private const double DefaultRequestsPerSecond = 5;

    private readonly RequestRateLimiter rateLimiter = new(GetRate(settings, home));
    private readonly Lazy<HttpClient> client = new(() => CreateClient(settings, home));

    /// <summary>Says what a failed connection or a broken answer means, in words for a researcher.</summary>
    public static TargetException Explain(Exception exception)
    {
        var error = (exception as HttpRequestException)?.HttpRequestError;
        if (IsUnreachable(error))
        {
            var cause = exception.GetBaseException().Message.TrimEnd('.');
            return new TargetException($"It cannot be reached: {cause}.");
        }

        if (error == HttpRequestError.InvalidResponse || exception is InvalidDataException)
        {
            return new TargetException("Its answer is malformed: it is not valid HTTP.");
        }

        return new TargetException("Its answer was cut off midway.");
    }

    /// <summary>
    /// Tells whether the target file names an address's host and port. Only the step from HTTP to HTTPS on their
    /// default ports need not be named.
    /// </summary>
    public bool Allows(Uri address)
    {
        if (address.Scheme is not ("http" or "https"))
        {
            return false;
        }

        return settings.Hosts.Append(home).Any(allowed => Covers(allowed, address));
    }

    /// <summary>Sends a request and follows its redirects. A response of any status counts as an answer.</summary>
    /// <exception cref="TargetException">There is no answer, it is too large, or it leads to another host.</exception>
    public async Task<HttpAnswer> SendAsync(HttpCall call, CancellationToken cancellation)
    {
        try
        {
            return await FollowRedirectsAsync(call, cancellation);
        }
        catch (Exception exception) when (IsTransportFailure(exception) && !cancellation.IsCancellationRequested)
        {
            throw Explain(exception);
        }
    }

    public void Dispose()
    {
        rateLimiter.Dispose();
        if (client.IsValueCreated)
        {
            client.Value.Dispose();
        }
    }

    private async Task<HttpAnswer> FollowRedirectsAsync(HttpCall call, CancellationToken cancellation)
    {
        for (var redirects = 0; redirects <= MaxRedirects; redirects++)
        {
            using var request = CreateRequest(call);
            await rateLimiter.WaitAsync(cancellation);
            using var response = await client.Value.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                cancellation
            );
            if (!IsRedirect(response.StatusCode) || response.Headers.Location is not { } location)
            {
                return await ReadAnswerAsync(call.Address, response, cancellation);
            }

            var body = RepeatsBody(response.StatusCode) ? call.Body : null;
            call = call with { Address = new Uri(call.Address, location), Body = body };
        }

        throw new TargetException($"It redirects more than {MaxRedirects} times.");
    }

    private HttpRequestMessage CreateRequest(HttpCall call)
    {
        if (!Allows(call.Address))
        {
            var origin = $"{call.Address.Scheme}://{call.Address.Authority}";
            throw new TargetException($"It leads to {origin}, which its target file does not name.");
        }

        var request = new HttpRequestMessage(HttpMethod.Get, call.Address);
        if (call.Body is not null)
        {
            request.Method = HttpMethod.Post;
            request.Content = new StringContent(call.Body, new MediaTypeHeaderValue(call.MediaType));
        }

        if (home.UserInfo != "" && call.Address.IdnHost == home.IdnHost)
        {
            var credentials = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(home.UserInfo));
            request.Headers.Authorization = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(credentials));
        }

        foreach (var (name, value) in settings.Headers.Concat(call.Headers))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        return request;
    }

    private static async Task<HttpAnswer> ReadAnswerAsync(
        Uri address,
        HttpResponseMessage response,
        CancellationToken cancellation
    )
    {
        var charsetName = response.Content.Headers.ContentType?.CharSet;
        var charset = charsetName is null ? null : Encodings.Find(charsetName.Trim('"'));
        var body = await ReadBodyAsync(response.Content, cancellation);
        return new HttpAnswer(address, response.StatusCode, charset, body)
        {
            Headers = ReadOpacHeaders(response.Headers),
            RetryAfter = ReadRetryAfter(response.Headers),
        };
    }

    private static async Task<byte[]> ReadBodyAsync(HttpContent content, CancellationToken cancellation)
    {
        using var body = new MemoryStream();
        await using var stream = await content.ReadAsStreamAsync(cancellation);
        if (content.Headers.ContentLength > Limits.AnswerBytes)
        {
            throw TargetException.AnswerTooLarge();
        }

        var buffer = new byte[BufferBytes];
        while (body.Length <= Limits.AnswerBytes)
        {
            var count = await stream.ReadAsync(buffer, cancellation);
            if (count == 0)
            {
                return body.ToArray();
            }

            body.Write(buffer, 0, count);
        }

        throw TargetException.AnswerTooLarge();
    }

    private static Dictionary<string, string> ReadOpacHeaders(HttpResponseHeaders headers)
    {
        var opacHeaders = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, values) in headers.NonValidated)
        {
            if (name.StartsWith("Opac-", StringComparison.OrdinalIgnoreCase))
            {
                opacHeaders.Add(name, values.ToString());
            }
        }

        return opacHeaders;
    }

    private static TimeSpan? ReadRetryAfter(HttpResponseHeaders headers)
    {
        if (headers.RetryAfter is not { } retryAfter)
        {
            return null;
        }

        // The header gives either a delay or a moment, which may have passed.
        var delay = retryAfter.Delta ?? (retryAfter.Date - DateTimeOffset.UtcNow);
        return delay > TimeSpan.Zero ? delay : TimeSpan.Zero;
    }

    /// <returns>The requests a second, or null for no limit.</returns>
    private static double? GetRate(HttpSettings settings, Uri home)
    {
        if (settings.Rate is { } rate)
        {
            return rate;
        }

        return home.IsLoopback ? null : DefaultRequestsPerSecond;
    }

    private static HttpClient CreateClient(HttpSettings settings, Uri home)
    {
        var handler = new SocketsHttpHandler
        {
            // Each redirect has to pass the check of hosts and the rate limiter.
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
            CookieContainer = settings.CreateCookieContainer(home),
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        };
        return new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
    }

    private static bool Covers(Uri allowed, Uri address)
    {
        if (!allowed.IdnHost.Equals(address.IdnHost, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        var isStepToHttps = allowed.IsDefaultPort && address is { Scheme: "https", IsDefaultPort: true };
        return allowed.Port == address.Port || isStepToHttps;
    }

    private static bool IsRedirect(HttpStatusCode status) =>
        status is HttpStatusCode.Moved or HttpStatusCode.Found or HttpStatusCode.SeeOther || RepeatsBody(status);

    /// <summary>Tells whether a redirect keeps a POST as it is. After any other, a POST becomes a GET.</summary>
    private static bool RepeatsBody(HttpStatusCode status) =>
        status is HttpStatusCode.TemporaryRedirect or HttpStatusCode.PermanentRedirect;

    private static bool IsTransportFailure(Exception exception) =>
        exception is HttpRequestException or IOException or InvalidDataException;

    private static bool IsUnreachable(HttpRequestError? error) =>
        error
            is HttpRequestError.ConnectionError
                or HttpRequestError.NameResolutionError
                or HttpRequestError.SecureConnectionError;
}
