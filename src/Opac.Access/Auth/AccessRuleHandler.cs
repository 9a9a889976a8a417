using Microsoft.AspNetCore.Authorization;
using Opac.Access.Http;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Auth;

/// <summary>Decides whether a request meets an <see cref="AccessRule"/>.</summary>
internal sealed class AccessRuleHandler(SearchService search) : AuthorizationHandler<AccessRule, HttpContext>
{
    protected override Task HandleRequirementAsync(
        AuthorizationHandlerContext context,
        AccessRule requirement,
        HttpContext resource
    )
    {
        if (IsMet(requirement, resource))
        {
            context.Succeed(requirement);
        }

        return Task.CompletedTask;
    }

    private bool IsMet(AccessRule rule, HttpContext http)
    {
        var caller = CallerMiddleware.GetCaller(http);
        if (!rule.Admits(caller))
        {
            return false;
        }

        if (rule.NeedsSiteAccess && !search.MaySearchSite(caller))
        {
            return false;
        }

        var wantsChallenge = caller.User is null && http.Request.Query.ContainsKey(HttpParameters.SignInParameter);
        return !wantsChallenge;
    }
}
