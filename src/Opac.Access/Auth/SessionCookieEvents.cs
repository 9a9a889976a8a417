using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace Opac.Access.Auth;

/// <summary>Ties the framework's cookie handler to Opac's sessions and to its sign-in page.</summary>
internal sealed class SessionCookieEvents(SessionManager sessions) : CookieAuthenticationEvents
{
    /// <summary>Looks the session up for each request. A cookie whose session has ended counts as none.</summary>
    public override Task ValidatePrincipal(CookieValidatePrincipalContext context)
    {
        if (context.Principal is { } principal && sessions.FindCaller(principal) is { } caller)
        {
            context.ReplacePrincipal(new CallerPrincipal(caller, principal.Identities));
        }
        else
        {
            context.RejectPrincipal();
        }

        return Task.CompletedTask;
    }

    public override Task RedirectToLogin(RedirectContext<CookieAuthenticationOptions> context)
    {
        context.Response.Redirect(SignInAddress.For(context.Request));
        return Task.CompletedTask;
    }
}
