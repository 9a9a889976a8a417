using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages.Account;

/// <summary>Mails a link to a user who has forgotten their password. Opened by that link, it sets a new one.</summary>
[AllowAnonymous]
internal sealed class ResetModel(PageRequest request, AccountMail mail, UserStore users, TokenStore tokens)
    : FormPage(request)
{
    /// <summary>Returns the user whose token is in the URL, or null if the token is not valid.</summary>
    public User? FindTokenOwner() => tokens.Find(PageRequest["token"], TokenPurpose.Reset)?.User;

    /// <summary>Sets the new password.</summary>
    public IActionResult OnPost()
    {
        if (FindTokenOwner() is not { } owner)
        {
            return Page();
        }

        users.SetPassword(owner, AccountRules.ValidatePassword(this["password"]));
        return RedirectTo(PageRequest.Url(SignInAddress.Path), T["Your password is changed."]);
    }

    /// <summary>Mails the link. The answer is the same whether or not there is such an account.</summary>
    public IActionResult OnPostMail()
    {
        mail.CountRequest(PageRequest);
        foreach (var user in users.FindByNameOrEmail(this["name"].Trim()))
        {
            mail.SendReset(PageRequest, user);
        }

        var notice = T["If that is an account with a confirmed address, a link is on its way there."];
        return RedirectTo(PageRequest.Url(SignInAddress.Path), notice);
    }
}
