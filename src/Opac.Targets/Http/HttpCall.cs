namespace Opac.Targets.Http;

/// <summary>An HTTP request for <see cref="HttpFetcher"/> to send.</summary>
/// <param name="Body">The body, encoded already. A request with a body is a POST, and any other is a GET.</param>
internal sealed record HttpCall(Uri Address, string? Body = null)
{
    /// <summary>The media type of the body.</summary>
    public string MediaType { get; init; } = "application/x-www-form-urlencoded";

    /// <summary>The headers to send besides those that the target file sets.</summary>
    public Dictionary<string, string> Headers { get; init; } = [];
}
