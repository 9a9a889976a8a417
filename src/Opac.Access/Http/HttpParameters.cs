using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Access.Http;

/// <summary>What every entrance over HTTP does alike with the parameters of a request.</summary>
internal static class HttpParameters
{
    /// <summary>
    /// Some clients send their password only when they are asked for it. They add this parameter to be asked.
    /// </summary>
    public const string SignInParameter = "sign-in";

    /// <summary>Reads the parameters of the address and of a posted form. Where both have one, the form wins.</summary>
    /// <exception cref="RequestException">The form is malformed or too large.</exception>
    public static async Task<IQueryCollection> ReadAsync(HttpRequest request)
    {
        try
        {
            var form = request.HasFormContentType
                ? await request.ReadFormAsync(request.HttpContext.RequestAborted)
                : FormCollection.Empty;
            var parameters = form.UnionBy(request.Query, parameter => parameter.Key, StringComparer.OrdinalIgnoreCase);
            return new QueryCollection(parameters.ToDictionary(StringComparer.OrdinalIgnoreCase));
        }
        catch (InvalidDataException)
        {
            throw new RequestException(
                LocalizableText.Of("The form is malformed, or has more than the limit of {0} values.", Limits.PageSize)
            );
        }
    }

    /// <summary>Reads a parameter that says yes or no. It gives null for one that is absent or empty.</summary>
    /// <exception cref="RequestException">The text is neither yes nor no.</exception>
    public static bool? ParseFlag(string? text, string name)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        return text.ToLowerInvariant() switch
        {
            "true" or "1" or "on" or "yes" => true,
            "false" or "0" or "off" or "no" => false,
            _ => throw new RequestException(
                LocalizableText.Of("'{0}' cannot be '{1}'. Expected true or false.", name, CleanText.Excerpt(text))
            ),
        };
    }

    /// <summary>
    /// Reads archives' ids, which may be repeated or joined by commas. An empty one, as forms send it, is left out.
    /// </summary>
    public static string[] ParseTargetIds(IEnumerable<string?> values) => [.. values.SelectMany(SplitAtCommas)];

    /// <summary>Adds a parameter to an address, unless its value is empty.</summary>
    public static string AddToUrl(string url, string name, string? value)
    {
        if (string.IsNullOrEmpty(value))
        {
            return url;
        }

        var separator = url.Contains('?') ? '&' : '?';
        return $"{url}{separator}{name}={Uri.EscapeDataString(value)}";
    }

    private static string[] SplitAtCommas(string? value) =>
        (value ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}
