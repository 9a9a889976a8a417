namespace Opac.Access.Http;

/// <summary>Tells by which entrance a request has come in.</summary>
internal static class Entrances
{
    private const string Pages = "pages";

    /// <summary>Gives the entrance's name, as the query log stores it.</summary>
    public static string NameOf(HttpRequest request)
    {
        var firstSegment = request.Path.Value?.Split('/', 3).ElementAtOrDefault(1);
        return firstSegment?.ToLowerInvariant() switch
        {
            "api" => "json",
            "soap" => "soap",
            "sru" => "sru",
            "oai" => "oai",
            _ => Pages,
        };
    }

    /// <summary>
    /// Tells whether a person in a browser asks for a page. The Accept header alone does not show that, since Java's
    /// own HTTP client also asks for HTML.
    /// </summary>
    public static bool IsFromBrowser(HttpRequest request) =>
        NameOf(request) == Pages && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
}
