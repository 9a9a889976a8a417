namespace Opac.Targets.Http;

/// <param name="Form">A body, form-encoded already; with it the request is a POST.</param>
internal sealed record HttpCall(Uri Address, string? Form = null)
{
    /// <summary>Of the body, where it is no form.</summary>
    public string MediaType { get; init; } = "application/x-www-form-urlencoded";

    public Dictionary<string, string> Headers { get; init; } = [];
}
