using Microsoft.AspNetCore.Authentication;
using Opac.Access.Http;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Auth;

/// <summary>
/// Settles who the caller of a request is: the user of its session, or else whom its Authorization header names, or
/// else a stranger.
/// </summary>
internal static class CallerMiddleware
{
    /// <summary>Gives the request's caller. Until this middleware has run, that is a stranger.</summary>
    public static Caller GetCaller(HttpContext context) => context.Features.Get<Caller>() ?? Caller.Anonymous;

    public static async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var caller = await IdentifyAsync(context);
        if (caller is null)
        {
            // Wrong credentials are refused even where strangers are welcome. Taken for a stranger, the caller would
            // miss archives and not know.
            await context.ChallengeAsync(Schemes.Basic);
            return;
        }

        context.Features.Set(caller with { Entrance = Entrances.NameOf(context.Request) });
        ClientRequest.Begin(ClientKeys.Of(caller, context.Connection.RemoteIpAddress));
        if (caller.User is not null)
        {
            context.Response.Headers.CacheControl = "no-cache, no-store";
        }

        await next(context);
    }

    /// <returns>The caller, or null if the credentials are wrong.</returns>
    private static async ValueTask<Caller?> IdentifyAsync(HttpContext context)
    {
        if (context.User is CallerPrincipal session)
        {
            return session.Caller;
        }

        if (!ProgramAuthenticationHandler.HasCredentials(context.Request))
        {
            return Caller.Anonymous;
        }

        // A program does not become HttpContext.User. Anti-forgery tokens are tied to that, and to a session only.
        foreach (var scheme in Schemes.ForPrograms)
        {
            var result = await context.AuthenticateAsync(scheme);
            if (result.Principal is CallerPrincipal program)
            {
                return program.Caller;
            }
        }

        return null;
    }
}
