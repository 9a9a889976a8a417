using Opac.Aggregation.Site.Localization;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages;

/// <summary>The language in which one request is answered.</summary>
/// <param name="IsNamedInAddress">Whether the address asks for it, rather than a cookie or the browser.</param>
internal sealed record LanguageChoice(Localizer Localizer, bool IsNamedInAddress)
{
    /// <summary>The parameter by which an address names the language of the page.</summary>
    public const string Parameter = "ui";

    private const string ClassicParameter = "Language";
    private const string CookieName = "opac-ui";

    private static readonly TimeSpan CookieLifetime = TimeSpan.FromDays(365);

    /// <summary>
    /// Follows the address, or else the cookie, or else the browser, or else the site's first language.
    /// </summary>
    public static LanguageChoice Negotiate(HttpRequest request, SiteLanguages languages)
    {
        var tag = request.Query[Parameter].FirstOrDefault() ?? request.Query[ClassicParameter].FirstOrDefault();
        if (languages.Find(tag) is { } namedLanguage)
        {
            return new LanguageChoice(namedLanguage, IsNamedInAddress: true);
        }

        var localizer = languages.Find(request.Cookies[CookieName])
            ?? FindAcceptedLanguage(request, languages)
            ?? languages.Offered[0].Localizer;
        return new LanguageChoice(localizer, IsNamedInAddress: false);
    }

    /// <summary>Tells whether a parameter of an address is one of those that name the language.</summary>
    public static bool IsLanguageParameter(string name) => name.ToLowerInvariant() is "ui" or "language";

    /// <summary>Tells caches what the choice depends on, and keeps a language from the address in the cookie.</summary>
    public void WriteHeaders(HttpContext http)
    {
        http.Response.Headers.Vary = "Accept-Language, Cookie";
        if (!IsNamedInAddress || http.Request.Cookies[CookieName] == Localizer.LanguageTag)
        {
            return;
        }

        var options = new CookieOptions
        {
            Path = http.Request.PathBase + "/",
            MaxAge = CookieLifetime,
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
        };
        http.Response.Cookies.Append(CookieName, Localizer.LanguageTag, options);
    }

    /// <summary>Finds the language on offer that the browser likes best.</summary>
    private static Localizer? FindAcceptedLanguage(HttpRequest request, SiteLanguages languages)
    {
        var accepted = request.GetTypedHeaders().AcceptLanguage.Where(entry => entry.Quality != 0);
        foreach (var entry in accepted.OrderByDescending(entry => entry.Quality ?? 1))
        {
            var localizer = languages.Find(entry.Value.Value);
            if (languages.Offered.Any(offered => offered.Localizer == localizer))
            {
                return localizer;
            }
        }

        return null;
    }
}
