using System.Text;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Account;

[OpenTo(Audience.Anyone)]
internal sealed class SignInModel(PageRequest visit, PasswordVerifier passwords) : FormPage(visit)
{
    protected override async Task<IActionResult?> ActAsync(string button)
    {
        if (button == "sign-out")
        {
            await Gate.SignOutAsync(HttpContext);
            return Done(T["You are signed out."], PageRequest.Url(Gate.SignInPath));
        }

        var user = await passwords.UserWithAsync(this["name"], this["password"], HttpContext.Connection.RemoteIpAddress, PageRequest.Cancellation) switch
        {
            null => throw new RequestException(LocalizableText.Of("The name or the password is wrong.")),
            { IsActive: false } => throw new RequestException(LocalizableText.Of("This account is waiting for an administrator's approval, or is blocked.")),
            var active => active,
        };
        await Gate.SignInAsync(HttpContext, user, isLasting: this["stay"] != "");
        var back = PageRequest["back"];
        return Done(null, back.StartsWith('/') && Url.IsLocalUrl(back) && Ascii.IsValid(back) ? Request.PathBase + back : PageRequest.Url("/"));
    }
}
