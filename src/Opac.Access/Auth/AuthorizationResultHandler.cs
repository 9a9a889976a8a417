using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Opac.Access.Http;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Auth;

/// <summary>
/// Answers a request that a policy has refused. A caller who has signed in is forbidden. Otherwise a person is sent
/// to the sign-in page, and a program is asked for its credentials.
/// </summary>
internal sealed class AuthorizationResultHandler : IAuthorizationMiddlewareResultHandler
{
    public Task HandleAsync(
        RequestDelegate next,
        HttpContext context,
        AuthorizationPolicy policy,
        PolicyAuthorizationResult authorizeResult
    )
    {
        if (authorizeResult.Succeeded)
        {
            return next(context);
        }

        // Where only a session will do, a program's credentials count as none.
        var needsSession = policy.Requirements.OfType<AccessRule>().Any(rule => rule.SignIn == SignInKind.Session);
        var caller = CallerMiddleware.GetCaller(context);
        var hasSignedIn = needsSession ? caller.HasSession : caller.User is not null;
        if (hasSignedIn)
        {
            throw new ForbiddenException();
        }

        var scheme = needsSession || Entrances.IsFromBrowser(context.Request) ? Schemes.Session : Schemes.Basic;
        return context.ChallengeAsync(scheme);
    }
}
