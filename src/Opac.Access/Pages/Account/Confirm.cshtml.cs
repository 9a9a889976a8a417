using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages.Account;

/// <summary>Confirms an address by a button, since mail scanners open links.</summary>
[AllowAnonymous]
internal sealed class ConfirmModel(PageRequest visit, UserStore users, TokenStore tokens) : FormPage(visit)
{
    /// <summary>Null without a valid token.</summary>
    public User? Owner => tokens.Find(PageRequest["token"], TokenPurpose.Confirm)?.User;

    protected override IActionResult? Act(string button)
    {
        if (Owner is not { } owner)
        {
            return null;
        }

        users.SetEmail(owner, owner.Email, isConfirmed: true);
        return Done(T["Your address is confirmed."], PageRequest.Url(PageRequest.HasSession ? "/account" : SignInAddress.Path));
    }
}
