using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Access.Http;

/// <summary>What every entrance over HTTP does alike with the parameters of a request.</summary>
internal static class HttpParameters
{
    /// <summary>Some clients send their password only when they are asked for it, and add this parameter to be asked.</summary>
    public const string SignInParameter = "sign-in";

    /// <summary>The parameters of the address and of a posted form.</summary>
    public static async Task<IQueryCollection> ReadAsync(HttpRequest request)
    {
        try
        {
            var posted = request.HasFormContentType ? await request.ReadFormAsync(request.HttpContext.RequestAborted) : FormCollection.Empty;
            return new QueryCollection(posted.UnionBy(request.Query, pair => pair.Key, StringComparer.OrdinalIgnoreCase).ToDictionary(StringComparer.OrdinalIgnoreCase));
        }
        catch (InvalidDataException)
        {
            throw new RequestException(LocalizableText.Of("The form is malformed, or has more than the limit of {0} values.", Limits.PageSize));
        }
    }

    /// <returns>Null for a parameter that is absent or empty.</returns>
    /// <exception cref="RequestException">The text is neither yes nor no.</exception>
    public static bool? Flag(string? text, string name) => text?.ToLowerInvariant() switch
    {
        null or "" => null,
        "true" or "1" or "on" or "yes" => true,
        "false" or "0" or "off" or "no" => false,
        _ => throw new RequestException(LocalizableText.Of("'{0}' cannot be '{1}'. Expected true or false.", name, CleanText.Excerpt(text))),
    };

    /// <summary>Takes ids repeated or joined by commas; an empty one, as forms send it, is none.</summary>
    public static string[] TargetIds(IEnumerable<string?> values) =>
        [.. values.SelectMany(value => (value ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))];

    /// <summary>Adds a parameter to an address, unless its value is empty.</summary>
    public static string Add(string url, string name, string? value) =>
        string.IsNullOrEmpty(value) ? url : $"{url}{(url.Contains('?') ? '&' : '?')}{name}={Uri.EscapeDataString(value)}";
}
