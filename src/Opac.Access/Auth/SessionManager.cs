using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Auth;

/// <summary>
/// Starts and ends the sessions of the pages. A session's cookie holds the secret of a token in the store, so the
/// session ends on all nodes as soon as that token is revoked.
/// </summary>
internal sealed class SessionManager(TokenStore tokens)
{
    private const string SecretClaim = "session";

    /// <param name="isPersistent">Whether the cookie stays when the browser is closed.</param>
    public Task SignInAsync(HttpContext context, User user, bool isPersistent)
    {
        var secret = tokens.Issue(user, TokenPurpose.Session);
        Claim[] claims = [new(ClaimTypes.NameIdentifier, $"{user.Id}"), new(SecretClaim, secret)];
        var principal = new ClaimsPrincipal(new ClaimsIdentity(claims, Schemes.Session));
        var properties = new AuthenticationProperties { IsPersistent = isPersistent };
        return context.SignInAsync(Schemes.Session, principal, properties);
    }

    public Task SignOutAsync(HttpContext context)
    {
        if (
            CallerMiddleware.GetCaller(context) is SignedInCaller
            {
                Token: { Purpose: TokenPurpose.Session } session
            } caller
        )
        {
            tokens.Revoke(caller.User, session.Id);
        }

        return context.SignOutAsync(Schemes.Session);
    }

    /// <summary>Gives the caller whom a cookie stands for, or null if its session has ended.</summary>
    public Caller? FindCaller(ClaimsPrincipal cookiePrincipal)
    {
        var secret = cookiePrincipal.FindFirstValue(SecretClaim);
        return secret is null ? null : tokens.Authenticate(secret, TokenPurpose.Session);
    }
}
