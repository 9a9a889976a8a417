using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages.Account;

/// <summary>Asks for a link by mail; with that link's token, sets a password.</summary>
[AllowAnonymous]
internal sealed class ResetModel(PageRequest visit, AccountMail mail, UserStore users, TokenStore tokens) : FormPage(visit)
{
    /// <summary>Null without a valid token.</summary>
    public User? Owner => tokens.Find(PageRequest["token"], TokenPurpose.Reset)?.User;

    protected override IActionResult? Act(string button)
    {
        if (button == "mail")
        {
            mail.Admit(PageRequest);
            users.FindByNameOrEmail(this["name"].Trim()).ForEach(user => mail.SendReset(PageRequest, user));
            return Done(T["If that is an account with a confirmed address, a link is on its way there."], PageRequest.Url(SignInAddress.Path));
        }

        if (Owner is not { } owner)
        {
            return null;
        }

        users.SetPassword(owner, AccountRules.ValidatePassword(this["password"]));
        return Done(T["Your password is changed."], PageRequest.Url(SignInAddress.Path));
    }
}
