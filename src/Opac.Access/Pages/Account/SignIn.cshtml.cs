using System.Text;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Account;

[AllowAnonymous]
internal sealed class SignInModel(PageRequest visit, PasswordVerifier passwords, SessionManager sessions) : FormPage(visit)
{
    protected override async Task<IActionResult?> ActAsync(string button)
    {
        if (button == "sign-out")
        {
            await sessions.SignOutAsync(HttpContext);
            return Done(T["You are signed out."], PageRequest.Url(SignInAddress.Path));
        }

        var user = await passwords.VerifyAsync(this["name"], this["password"], HttpContext.Connection.RemoteIpAddress, PageRequest.Cancellation) switch
        {
            null => throw new RequestException(LocalizableText.Of("The name or the password is wrong.")),
            { IsActive: false } => throw new RequestException(LocalizableText.Of("This account is waiting for an administrator's approval, or is blocked.")),
            var active => active,
        };
        await sessions.SignInAsync(HttpContext, user, isPersistent: this["stay"] != "");
        var back = PageRequest["back"];
        return Done(null, back.StartsWith('/') && Url.IsLocalUrl(back) && Ascii.IsValid(back) ? Request.PathBase + back : PageRequest.Url("/"));
    }
}
