using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Import.Files.Text;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Http;

namespace Opac.Import.Harvest;

/// <summary>Asks one repository, waits as it says, and mends what XML forbids in its answers.</summary>
internal sealed partial class OaiClient(HarvestSettings.ByOai source, TimeSpan patience, Action<string, string> warn) : IDisposable
{
    private const int MostWaits = 10, MostRetries = 2;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);

    private readonly HttpFetcher http = new(source.Http, source.Address);

    /// <param name="parameters">Those without a value are left out.</param>
    /// <exception cref="TargetException">There is no answer, or it is not OAI-PMH.</exception>
    public async Task<OaiAnswer> AskAsync(IEnumerable<(string Name, string? Value)> parameters, Dictionary<string, string> headers, CancellationToken cancellation)
    {
        var query = parameters.Where(one => !string.IsNullOrEmpty(one.Value)).Select(one => $"{one.Name}={Uri.EscapeDataString(one.Value!)}");
        var call = new HttpCall(new Uri(source.Address.AbsoluteUri.TrimEnd('?') + (source.Address.Query.Length > 1 ? '&' : '?') + string.Join('&', query))) { Headers = headers };
        for (var (waits, retries) = (0, 0); ;)
        {
            try
            {
                var answer = await SendAsync(call, cancellation);
                if ((int)answer.Status is not (503 or 429) || answer.RetryAfter is not { } wait)
                {
                    return Read(answer);
                }

                if (wait > LongestWait || ++waits > MostWaits)
                {
                    throw new TargetException($"It keeps asking us to wait, now for {wait.TotalSeconds:0} s.") { Kind = FailureKind.Rejected };
                }

                warn("wait", $"It asks us to wait for {wait.TotalSeconds:0} s.");
                await Task.Delay(wait, cancellation);
            }
            catch (TargetException fault) when (fault.Kind == FailureKind.Outage && ++retries <= MostRetries)
            {
                await Task.Delay(TimeSpan.FromSeconds(0.25 * retries * retries), cancellation);
            }
        }
    }

    public void Dispose() => http.Dispose();

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|&#(0*([0-8]|1[124-9]|2[0-9]|3[01]|6553[45])|x0*([0-8BCEF]|1[0-9A-F]|FFF[EF]|D[89A-F][0-9A-F]{2}));", RegexOptions.IgnoreCase)]
    private static partial Regex Forbidden();

    private async Task<HttpAnswer> SendAsync(HttpCall call, CancellationToken cancellation)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timer.CancelAfter(patience);
        try
        {
            return await http.SendAsync(call, timer.Token);
        }
        catch (Exception) when (timer.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw new TargetException($"It did not answer within {patience.TotalSeconds:0.#} s.") { Kind = FailureKind.TimeOut };
        }
    }

    private OaiAnswer Read(HttpAnswer answer)
    {
        // The protocol prescribes UTF-8, and servers that break that rule mostly say so.
        var encoding = SafeXml.DeclaredEncoding(answer.Body) ?? Encoding.UTF8;
        if (answer.IsSuccess && encoding.CodePage == Encoding.UTF8.CodePage && !System.Text.Unicode.Utf8.IsValid(answer.Body))
        {
            encoding = Encoding.GetEncoding(encoding.CodePage, EncoderFallback.ExceptionFallback, new StrayByteFallback());
            warn("stray bytes", "warning: an answer has bytes that are no UTF-8, read as Windows-1252.");
        }

        var text = encoding.GetString(answer.Body).TrimStart('\uFEFF', ' ', '\r', '\n');
        if (answer.IsSuccess && Forbidden().Count(text) is > 0 and var count)
        {
            warn("forbidden character", $"warning: an answer has {Plural.Of(count, "character")} that XML forbids, taken for spaces.");
        }

        try
        {
            var root = SafeXml.LoadAnswer(Encoding.UTF8.GetBytes(Forbidden().Replace(text, " ")), Encoding.UTF8);
            return root.Name.LocalName == "OAI-PMH" ? new OaiAnswer(root, answer) : throw new XmlException($"It is <{CleanText.Excerpt(root.Name.LocalName)}>.");
        }
        catch (XmlException fault)
        {
            throw (int)answer.Status is 401 or 403 ? new TargetException("It asks for a user and password, or refuses those in the target file.") { Kind = FailureKind.Rejected }
                : answer.IsSuccess ? new TargetException($"Its answer is not OAI-PMH. {CleanText.Excerpt(fault.Message, 200)}") : answer.AsFailure();
        }
    }
}
