using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages.Account;

/// <summary>Confirms an e-mail address. That takes a button, because mail scanners open links.</summary>
[AllowAnonymous]
internal sealed class ConfirmModel(PageRequest request, UserStore users, TokenStore tokens) : FormPage(request)
{
    /// <summary>Returns the user whose token is in the URL, or null if the token is not valid.</summary>
    public User? FindTokenOwner() => tokens.Find(PageRequest["token"], TokenPurpose.Confirm)?.User;

    public IActionResult OnPost()
    {
        if (FindTokenOwner() is not { } owner)
        {
            return Page();
        }

        users.SetEmail(owner, owner.Email, isConfirmed: true);
        var nextPath = PageRequest.HasSession ? "/account" : SignInAddress.Path;
        return RedirectTo(PageRequest.Url(nextPath), T["Your address is confirmed."]);
    }
}
