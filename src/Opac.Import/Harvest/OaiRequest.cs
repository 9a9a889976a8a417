using Opac.Targets.Http;

namespace Opac.Import.Harvest;

/// <summary>One request of OAI-PMH. Arguments that are null or empty are not sent.</summary>
internal sealed record OaiRequest(string Verb)
{
    public string? ResumptionToken { get; init; }

    public string? MetadataPrefix { get; init; }

    public string? Set { get; init; }

    public string? From { get; init; }

    /// <summary>The mark that another Opac sent with the last harvest. See <see cref="OaiNames.MarkHeader"/>.</summary>
    public string? Mark { get; init; }

    /// <param name="repository">The repository's base address, which may have a query of its own.</param>
    public HttpCall ToHttpCall(Uri repository)
    {
        var headers = new Dictionary<string, string>();
        if (Mark is not null)
        {
            headers[OaiNames.MarkHeader] = Mark;
        }

        var hasQuery = repository.Query.Length > 1;
        var address = repository.AbsoluteUri.TrimEnd('?') + (hasQuery ? '&' : '?') + FormatQuery();
        return new HttpCall(new Uri(address)) { Headers = headers };
    }

    private string FormatQuery()
    {
        string?[] arguments =
        [
            FormatArgument("verb", Verb),
            FormatArgument("resumptionToken", ResumptionToken),
            FormatArgument("metadataPrefix", MetadataPrefix),
            FormatArgument("set", Set),
            FormatArgument("from", From),
        ];
        return string.Join('&', arguments.OfType<string>());
    }

    private static string? FormatArgument(string name, string? value) =>
        string.IsNullOrEmpty(value) ? null : $"{name}={Uri.EscapeDataString(value)}";
}
