using System.Text;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Account;

/// <summary>Signs a user in. It also takes the sign-out button that every page has.</summary>
[AllowAnonymous]
internal sealed class SignInModel(PageRequest request, PasswordVerifier passwords, SessionManager sessions)
    : FormPage(request)
{
    public async Task<IActionResult> OnPostAsync()
    {
        var client = HttpContext.Connection.RemoteIpAddress;
        var user = await passwords.VerifyAsync(this["name"], this["password"], client, PageRequest.Cancellation);
        if (user is null)
        {
            throw new RequestException(LocalizableText.Of("The name or the password is wrong."));
        }

        if (!user.IsActive)
        {
            throw new RequestException(
                LocalizableText.Of("This account is waiting for an administrator's approval, or is blocked.")
            );
        }

        await sessions.SignInAsync(HttpContext, user, isPersistent: IsTicked("stay"));
        return RedirectTo(GetReturnUrl());
    }

    public async Task<IActionResult> OnPostSignOutAsync()
    {
        await sessions.SignOutAsync(HttpContext);
        return RedirectTo(PageRequest.Url(SignInAddress.Path), T["You are signed out."]);
    }

    // Anyone can write a link to this page, so its way back must stay on this site and be valid in a header.
    private string GetReturnUrl()
    {
        var path = PageRequest["back"];
        var isSafe = path.StartsWith('/') && Url.IsLocalUrl(path) && Ascii.IsValid(path);
        return isSafe ? Request.PathBase + path : PageRequest.Url("/");
    }
}
