using System.Net;
using System.Text;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Http;

/// <summary>An HTTP response of any status, with its whole body.</summary>
/// <param name="Address">The address that answered, after any redirects.</param>
/// <param name="Charset">The encoding that the Content-Type header names, if it names a known one.</param>
internal sealed record HttpAnswer(Uri Address, HttpStatusCode Status, Encoding? Charset, byte[] Body)
{
    /// <summary>The response headers whose names start with "Opac-". No others are kept.</summary>
    public Dictionary<string, string> Headers { get; init; } = [];

    /// <summary>How long the server asks to be left alone, if it says so.</summary>
    public TimeSpan? RetryAfter { get; init; }

    public bool IsSuccess => Status is >= HttpStatusCode.OK and < HttpStatusCode.MultipleChoices;

    /// <summary>Makes the exception for an answer whose status is not a success.</summary>
    public TargetException AsFailure()
    {
        var rejectsRequest = Status is HttpStatusCode.BadRequest or HttpStatusCode.RequestUriTooLong;
        return new TargetException($"It answered with HTTP status {(int)Status} ({Status}).")
        {
            Kind = rejectsRequest ? FailureKind.Rejected : FailureKind.Outage,
        };
    }
}
