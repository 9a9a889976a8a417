using System.Net.Http.Headers;
using System.Security.Claims;
using System.Text;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;
using Opac.Access.Http;
using Opac.Access.Soap;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Auth;

/// <summary>Finds out who asks, and turns away those whom a route is not for. Which archives they see is up to the search service.</summary>
internal static class Gate
{
    public const string SignInPath = "/account/sign-in", Pages = "pages";

    private const string SessionClaim = "session";

    public static void AddServices(IServiceCollection services, SiteStore store)
    {
        // With a fixed name, sessions also survive a move of the executable.
        services.AddDataProtection().SetApplicationName("opac").AddKeyManagementOptions(keys => keys.XmlRepository = new CookieKeys(store.Database));
        services.AddAuthentication().AddCookie(cookie =>
        {
            (cookie.Cookie.Name, cookie.ExpireTimeSpan, cookie.SlidingExpiration) = ("opac-session", TokenStore.SessionLife.ToTimeSpan(), false);
        });
        services.AddAntiforgery(forms => (forms.Cookie.Name, forms.Cookie.SecurePolicy) = ("opac-forms", CookieSecurePolicy.SameAsRequest));
        services.AddSingleton(provider => new PasswordVerifier(store.Users, store.Tokens, provider.GetRequiredService<ILogger<PasswordVerifier>>()));
        services.AddScoped(provider => CallerOf(provider.GetRequiredService<IHttpContextAccessor>().HttpContext!));
    }

    public static Caller CallerOf(HttpContext context) => context.Features.Get<Caller>() ?? Caller.Anonymous;

    public static string EntranceOf(HttpRequest request) => request.Path.Value?.Split('/', 3).ElementAtOrDefault(1)?.ToLowerInvariant() switch
    {
        "api" => "json",
        ("soap" or "sru" or "oai") and var protocol => protocol,
        _ => Pages,
    };

    /// <summary>For an audience that is a role.</summary>
    public static bool Admits(Audience audience, Caller caller) => caller.HasSession && caller.IsInAny(audience switch
    {
        Audience.Cataloguers => [GroupNames.Cataloguers, GroupNames.ThesaurusKeepers],
        Audience.ThesaurusKeepers => [GroupNames.ThesaurusKeepers],
        _ => [],
    });

    /// <summary>Where to go after signing in; null for the start.</summary>
    public static string? WayBack(HttpRequest request) => HttpMethods.IsGet(request.Method) && request.Path != "/" ? request.Path.ToUriComponent() + request.QueryString : null;

    public static Task SignInAsync(HttpContext context, User user, bool isLasting)
    {
        var secret = context.RequestServices.GetRequiredService<SiteStore>().Tokens.Issue(user, TokenPurpose.Session);
        var identity = new ClaimsIdentity([new Claim(ClaimTypes.NameIdentifier, $"{user.Id}"), new Claim(SessionClaim, secret)], CookieAuthenticationDefaults.AuthenticationScheme);
        return context.SignInAsync(new ClaimsPrincipal(identity), new AuthenticationProperties { IsPersistent = isLasting });
    }

    public static Task SignOutAsync(HttpContext context)
    {
        if (CallerOf(context) is { User: { } user, Token: { Purpose: TokenPurpose.Session } session })
        {
            context.RequestServices.GetRequiredService<SiteStore>().Tokens.Revoke(user, session.Id);
        }

        return context.SignOutAsync();
    }

    public static async Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var caller = await IdentifyAsync(context);
        if (caller is null)
        {
            await ChallengeAsync(context, "The name and password, or the API key, are wrong.");
            return;
        }

        context.Features.Set(caller with { Entrance = EntranceOf(request) });
        if (caller.User is not null)
        {
            context.Response.Headers.CacheControl = "no-cache, no-store";
        }

        var audience = SoapHost.ServesWsdl(request) ? Audience.Anyone : context.GetEndpoint()?.Metadata.GetMetadata<OpenToAttribute>()?.Audience ?? Audience.Readers;
        var isAdmitted = audience switch
        {
            Audience.Anyone => true,
            Audience.Readers => context.RequestServices.GetRequiredService<SearchService>().Admits(caller) && (caller.User is not null || !request.Query.ContainsKey(HttpParameters.SignInParameter)),
            Audience.Nodes => !caller.HasSession && caller.User is not null && caller.IsInAny([GroupNames.Nodes]),
            Audience.UsersAndPrograms => caller.User is not null && context.RequestServices.GetRequiredService<SearchService>().Admits(caller),
            Audience.Users => caller.HasSession,
            _ => Admits(audience, caller) && context.RequestServices.GetRequiredService<SearchService>().Admits(caller),
        };
        await (isAdmitted ? next(context) : RefuseAsync(context, isKnown: IsForPrograms(audience) ? caller.User is not null : caller.HasSession, audience));
    }

    private static bool IsForPrograms(Audience audience) => audience is Audience.Readers or Audience.Nodes or Audience.UsersAndPrograms;

    private static Task RefuseAsync(HttpContext context, bool isKnown, Audience audience)
    {
        var request = context.Request;
        if (isKnown)
        {
            throw new ForbiddenException();
        }

        if (IsForPrograms(audience) && !ProblemPages.IsForBrowser(request))
        {
            return ChallengeAsync(context, "Sign in with HTTP Basic or an API key.");
        }

        var address = HttpParameters.Add(HttpParameters.Add(request.PathBase + SignInPath, "back", WayBack(request)), "unsent", HttpMethods.IsPost(request.Method) ? "1" : null);
        context.Response.Redirect(HttpParameters.Add(address, "ui", request.Query["ui"].FirstOrDefault()));
        return Task.CompletedTask;
    }

    private static Task ChallengeAsync(HttpContext context, string message)
    {
        context.Response.Headers.WWWAuthenticate = "Basic realm=\"Opac\", charset=\"UTF-8\"";
        return Results.Problem(message, statusCode: StatusCodes.Status401Unauthorized).ExecuteAsync(context);
    }

    /// <returns>Null for wrong credentials, which must not pass for a stranger's: the caller would miss archives and not know.</returns>
    private static async Task<Caller?> IdentifyAsync(HttpContext context)
    {
        var tokens = context.RequestServices.GetRequiredService<SiteStore>().Tokens;
        if (context.User.FindFirstValue(SessionClaim) is { } secret && tokens.CallerWith(secret, TokenPurpose.Session) is { } signedIn)
        {
            return signedIn;
        }

        // Forms are tied to this identity, and a session that has ended is none.
        context.User = new ClaimsPrincipal(new ClaimsIdentity());
        var sent = context.Request.Headers.Authorization.ToString();
        return sent == "" ? Caller.Anonymous : (AuthenticationHeaderValue.TryParse(sent, out var header) ? header.Scheme.ToLowerInvariant() : null, header?.Parameter) switch
        {
            ("bearer", { } key) => tokens.CallerWith(key, TokenPurpose.Key),
            ("basic", { } encoded) when Decoded(encoded).Split(':', 2) is [var name, var password] =>
                await context.RequestServices.GetRequiredService<PasswordVerifier>().CallerWithAsync(name, password, context.Connection.RemoteIpAddress, context.RequestAborted),
            _ => null,
        };
    }

    // Python's requests and older clients send Latin-1.
    private static string Decoded(string encoded) =>
        (System.Buffers.Text.Base64.IsValid(encoded) ? Convert.FromBase64String(encoded) : []) is var bytes && System.Text.Unicode.Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : Encoding.Latin1.GetString(bytes);
}
