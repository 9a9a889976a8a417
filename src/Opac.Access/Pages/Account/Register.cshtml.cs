using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Settings;

namespace Opac.Access.Pages.Account;

[AllowAnonymous]
internal sealed class RegisterModel(PageRequest visit, AccountMail mail, UserStore users, SessionManager sessions) : FormPage(visit)
{
    protected override async Task<IActionResult?> ActAsync(string button)
    {
        if (PageRequest.Site.Registration == Registration.Off)
        {
            return StatusCode(StatusCodes.Status403Forbidden);
        }

        var (name, password) = (AccountRules.ValidateName(this["name"]), AccountRules.ValidatePassword(this["password"]));
        mail.Admit(PageRequest);
        var user = users.Add(name, password, this["email"], [], isTrusted: false, isActive: PageRequest.Site.Registration == Registration.Open);
        var mailed = mail.SendConfirmation(PageRequest, user) ? " " + T["Open the link that is being mailed to you, to confirm your address."] : "";
        if (!user.IsActive)
        {
            return Done(T["Your account is made. You can sign in once an administrator has approved it."] + mailed, PageRequest.Url(SignInAddress.Path));
        }

        await sessions.SignInAsync(HttpContext, user, isPersistent: false);
        return Done(T["Your account is ready."] + mailed, PageRequest.Url("/account"));
    }
}
