using System.Net;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Http;

namespace Opac.Import.Harvest;

/// <summary>Sends requests to one repository. It waits when it is told to, and tries again after an outage.</summary>
/// <param name="timeout">How long one response may take.</param>
/// <param name="warn">Takes the kind and the text of each warning.</param>
internal sealed class OaiClient(HarvestSettings.ByOai source, TimeSpan timeout, Action<string, string> warn)
    : IDisposable
{
    private const int MaxWaits = 10;
    private const int MaxRetries = 2;
    private const double FirstRetrySeconds = 0.25;

    private static readonly TimeSpan MaxWait = TimeSpan.FromMinutes(10);

    private readonly HttpFetcher http = new(source.Http, source.Address);
    private readonly OaiAnswerParser parser = new(warn);

    /// <exception cref="TargetException">There is no response, or it is not OAI-PMH.</exception>
    public async Task<OaiAnswer> SendAsync(OaiRequest request, CancellationToken cancellation)
    {
        var call = request.ToHttpCall(source.Address);
        var waits = 0;
        var retries = 0;
        while (true)
        {
            try
            {
                var answer = await SendOnceAsync(call, cancellation);
                if (GetRequestedWait(answer) is not { } wait)
                {
                    return parser.Parse(answer);
                }

                waits++;
                await WaitAsync(wait, waits, cancellation);
            }
            catch (TargetException exception) when (exception.Kind == FailureKind.Outage && retries < MaxRetries)
            {
                retries++;
                await Task.Delay(TimeSpan.FromSeconds(FirstRetrySeconds * retries * retries), cancellation);
            }
        }
    }

    public void Dispose() => http.Dispose();

    private async Task<HttpAnswer> SendOnceAsync(HttpCall call, CancellationToken cancellation)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timer.CancelAfter(timeout);
        try
        {
            return await http.SendAsync(call, timer.Token);
        }
        catch (Exception) when (timer.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw new TargetException($"It did not answer within {timeout.TotalSeconds:0.#} s.")
            {
                Kind = FailureKind.TimeOut,
            };
        }
    }

    private static TimeSpan? GetRequestedWait(HttpAnswer answer) =>
        answer.Status is HttpStatusCode.ServiceUnavailable or HttpStatusCode.TooManyRequests ? answer.RetryAfter : null;

    /// <param name="waitCount">How often this request has been told to wait, including this time.</param>
    private async Task WaitAsync(TimeSpan wait, int waitCount, CancellationToken cancellation)
    {
        if (wait > MaxWait || waitCount > MaxWaits)
        {
            throw new TargetException($"It keeps asking us to wait, now for {wait.TotalSeconds:0} s.")
            {
                Kind = FailureKind.Rejected,
            };
        }

        warn("wait", $"It asks us to wait for {wait.TotalSeconds:0} s.");
        await Task.Delay(wait, cancellation);
    }
}
