using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Html;
using Opac.Access.Auth;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Pages;

/// <summary>One request for a page: who asks, in which language, and how links are made.</summary>
internal sealed class PageRequest(
    SiteSnapshot site,
    HttpContext http,
    LanguageChoice language,
    IAntiforgery antiforgery
)
{
    public const string FormTokenName = "__RequestVerificationToken";

    public SearchService Search { get; } = site.Search;

    public SiteSettings Site { get; } = site.Settings;

    public HttpContext Http => http;

    public CancellationToken Cancellation => http.RequestAborted;

    public Caller Caller => CallerMiddleware.GetCaller(http);

    public bool HasSession => Caller.HasSession;

    public Localizer Localizer => language.Localizer;

    /// <summary>
    /// The tag of the language that the address names, or null if it names none. Links and forms repeat it, so that it
    /// lasts without a cookie.
    /// </summary>
    public string? NamedLanguage => language.IsNamedInAddress ? Localizer.LanguageTag : null;

    /// <summary>The archives that the caller may search.</summary>
    public IReadOnlyList<TargetDefinition> Archives => field ??= [.. Search.TargetsFor(Caller)];

    /// <summary>The collections that the caller may search, at every level.</summary>
    public IEnumerable<RecordCollection> Collections => Search.CollectionsFor(Caller);

    /// <summary>The thesaurus as the caller may see it.</summary>
    public ThesaurusView Thesaurus => field ??= Search.ThesaurusFor(Caller);

    /// <summary>
    /// The hidden anti-forgery field for each form that changes something. Its first use may set a cookie, and so has
    /// to come before the page is sent.
    /// </summary>
    public HtmlString FormToken => field ??= CreateFormToken();

    /// <summary>The address of the sign-in page, which leads back here.</summary>
    public string SignInUrl
    {
        get
        {
            // The account pages pass on the way back that they were given.
            var isAccountPage = http.Request.Path.StartsWithSegments("/account");
            var wayBack = isAccountPage ? this["back"] : SignInAddress.WayBackTo(http.Request);
            return Url(SignInAddress.Path, ("back", wayBack));
        }
    }

    /// <summary>The first value of a parameter of the address. It is empty if there is none.</summary>
    public string this[string parameter] => http.Request.Query[parameter].FirstOrDefault() ?? "";

    /// <summary>Returns "en" for an exception whose message has no translation, and otherwise null.</summary>
    public static string? LanguageOfMessage(OpacException exception) =>
        exception.LocalizableMessage is null ? "en" : null;

    /// <summary>Chooses the version of a configured text that suits the page's language.</summary>
    public string Localize(MultilingualText text) => text.In(Localizer.LanguageCode);

    /// <summary>
    /// Returns an exception's message in the page's language, or in English where it has no translation.
    /// <see cref="LanguageOfMessage"/> tells which.
    /// </summary>
    public string MessageOf(OpacException exception) =>
        exception.LocalizableMessage is { } text ? Localizer[text] : exception.Message;

    /// <summary>Makes a link to a path of this site.</summary>
    /// <param name="withLanguage">Whether the link repeats the <see cref="NamedLanguage"/>.</param>
    public string Url(string path, bool withLanguage = true)
    {
        var url = http.Request.PathBase + path;
        return withLanguage ? AddNamedLanguage(url) : url;
    }

    /// <summary>Makes a link to a path of this site. Parameters without a value are left out.</summary>
    public string Url(string path, params IEnumerable<(string Name, string? Value)> parameters)
    {
        var url = http.Request.PathBase + path;
        foreach (var (name, value) in parameters)
        {
            url = HttpParameters.AddToUrl(url, name, value);
        }

        return AddNamedLanguage(url);
    }

    public string Url(FoundRecord found) => Url(RecordAddress.FromRecord(found));

    public string Url(RecordAddress record) => Url("/record?" + RecordPick.Format(record));

    public string Url(TargetDefinition archive) => Url("/archives/" + archive.Id);

    public string Url(Concept concept) => Url("/thesaurus/concept", ("id", concept.Id));

    /// <summary>Puts the scheme and the host of this request before a link.</summary>
    public string ToAbsoluteUrl(string url) => $"{http.Request.Scheme}://{http.Request.Host}{url}";

    /// <summary>Makes a link to this page in another language.</summary>
    public string UrlInLanguage(Localizer localizer)
    {
        var parameters = http.Request.Query.Where(parameter => !LanguageChoice.IsLanguageParameter(parameter.Key));

        // A path that starts with two slashes would name another host.
        var path = http.Request.PathBase + "/" + http.Request.Path.ToUriComponent().TrimStart('/');
        var url = path + QueryString.Create(parameters);
        return HttpParameters.AddToUrl(url, LanguageChoice.Parameter, localizer.LanguageTag);
    }

    private string AddNamedLanguage(string url) =>
        HttpParameters.AddToUrl(url, LanguageChoice.Parameter, NamedLanguage);

    private HtmlString CreateFormToken()
    {
        var token = antiforgery.GetAndStoreTokens(http).RequestToken;
        return new HtmlString($"""<input type="hidden" name="{FormTokenName}" value="{token}">""");
    }
}
