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
internal sealed class PageRequest
{
    public const string FormTokenName = "__RequestVerificationToken";

    private const string LanguageCookie = "opac-ui";

    private readonly IAntiforgery antiforgery;

    // Links repeat a language that the address names, so it lasts without a cookie.
    private readonly string? namedLanguage;

    public PageRequest(SiteSnapshot site, IHttpContextAccessor accessor, IAntiforgery antiforgery)
    {
        this.antiforgery = antiforgery;
        (Search, Site, Http) = (site.Search, site.Settings, accessor.HttpContext!);
        var (languages, request) = (Site.Languages, Http.Request);
        var named = languages.Find(request.Query["ui"].FirstOrDefault() ?? request.Query["Language"].FirstOrDefault());
        Localizer = named ?? languages.Find(request.Cookies[LanguageCookie])
            ?? request.GetTypedHeaders().AcceptLanguage.Where(wish => wish.Quality != 0).OrderByDescending(wish => wish.Quality ?? 1)
                .Select(wish => languages.Find(wish.Value.Value)).FirstOrDefault(texts => languages.Offered.Any(offer => offer.Localizer == texts))
            ?? languages.Offered[0].Localizer;
        namedLanguage = named?.LanguageTag;
        Http.Response.Headers.Vary = "Accept-Language, Cookie";
        if (named is not null && request.Cookies[LanguageCookie] != named.LanguageTag)
        {
            Http.Response.Cookies.Append(LanguageCookie, named.LanguageTag, new() { Path = Url("/", false), MaxAge = TimeSpan.FromDays(365), HttpOnly = true, SameSite = SameSiteMode.Lax });
        }
    }

    public SearchService Search { get; }

    public HttpContext Http { get; }

    public Localizer Localizer { get; }

    public Caller Caller => CallerMiddleware.GetCaller(Http);

    public bool HasSession => Caller.HasSession;

    /// <summary>For each form that changes something. The first use has to come before the page is sent.</summary>
    public HtmlString FormToken => field ??= new HtmlString(
        $"""<input type="hidden" name="{FormTokenName}" value="{antiforgery.GetAndStoreTokens(Http).RequestToken}">""");

    /// <summary>The sign-in page, which leads back here.</summary>
    public string SignInUrl => Url(SignInAddress.Path, ("back", Http.Request.Path.StartsWithSegments("/account") ? this["back"] : SignInAddress.WayBackTo(Http.Request)));

    public SiteSettings Site { get; }

    public CancellationToken Cancellation => Http.RequestAborted;

    /// <summary>For a form's hidden field; null when the address names none.</summary>
    public string? NamedLanguage => namedLanguage;

    public IReadOnlyList<TargetDefinition> Archives => field ??= [.. Search.TargetsFor(Caller)];

    public ThesaurusView Thesaurus => field ??= Search.ThesaurusFor(Caller);

    /// <summary>The first value of a parameter of the address.</summary>
    public string this[string parameter] => Http.Request.Query[parameter].FirstOrDefault() ?? "";

    public string Name(MultilingualText labels) => labels.In(Localizer.LanguageCode);

    /// <summary>In English where it has no translation; <see cref="LanguageOf"/> tells.</summary>
    public string Message(OpacException fault) => fault.LocalizableMessage is { } wording ? Localizer[wording] : fault.Message;

    public static string? LanguageOf(OpacException fault) => fault.LocalizableMessage is null ? "en" : null;

    public string Url(string path, bool withLanguage = true) => HttpParameters.AddToUrl(Http.Request.PathBase + path, "ui", withLanguage ? namedLanguage : null);

    public string Url(string path, params IEnumerable<(string Name, string? Value)> parameters) =>
        HttpParameters.AddToUrl(parameters.Aggregate(Http.Request.PathBase + path, (url, parameter) => HttpParameters.AddToUrl(url, parameter.Name, parameter.Value)), "ui", namedLanguage);

    public string Url(FoundRecord found) => Url(RecordAddress.FromRecord(found));

    public string Url(RecordAddress record) => Url("/record?" + RecordPick.Format(record));

    public string Url(TargetDefinition archive) => Url("/archives/" + archive.Id);

    public string Url(Concept concept) => Url("/thesaurus/concept", ("id", concept.Id));

    public string Absolute(string url) => $"{Http.Request.Scheme}://{Http.Request.Host}{url}";

    /// <summary>This page in another language.</summary>
    public string UrlIn(Localizer language)
    {
        var parameters = Http.Request.Query.Where(pair => pair.Key.ToLowerInvariant() is not ("ui" or "language"));

        // A path that starts with two slashes would name another host.
        var path = Http.Request.PathBase + "/" + Http.Request.Path.ToUriComponent().TrimStart('/');
        return HttpParameters.AddToUrl(path + QueryString.Create(parameters), "ui", language.LanguageTag);
    }
}
