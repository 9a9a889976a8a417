using System.Net;
using System.Text;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Http;

/// <param name="Address">After redirects.</param>
internal sealed record HttpAnswer(Uri Address, HttpStatusCode Status, Encoding? Charset, byte[] Body)
{
    /// <summary>Only Opac's own, whose names start so.</summary>
    public Dictionary<string, string> Headers { get; init; } = [];

    public TimeSpan? RetryAfter { get; init; }

    public bool IsSuccess => (int)Status is >= 200 and < 300;

    public TargetException AsFailure() => new($"It answered with HTTP status {(int)Status} ({Status}).")
    {
        Kind = Status is HttpStatusCode.BadRequest or HttpStatusCode.RequestUriTooLong ? FailureKind.Rejected : FailureKind.Outage,
    };
}
