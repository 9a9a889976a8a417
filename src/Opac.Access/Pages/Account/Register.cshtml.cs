using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Settings;

namespace Opac.Access.Pages.Account;

/// <summary>Lets a visitor make an account, where the site's settings allow that.</summary>
[AllowAnonymous]
internal sealed class RegisterModel(PageRequest request, AccountMail mail, UserStore users, SessionManager sessions)
    : FormPage(request)
{
    public async Task<IActionResult> OnPostAsync()
    {
        var registration = PageRequest.Site.Registration;
        if (registration == Registration.Off)
        {
            return StatusCode(StatusCodes.Status403Forbidden);
        }

        var name = AccountRules.ValidateName(this["name"]);
        var password = AccountRules.ValidatePassword(this["password"]);
        mail.CountRequest(PageRequest);

        var isActive = registration == Registration.Open;
        var user = users.Add(name, password, this["email"], groups: [], isTrusted: false, isActive: isActive);
        var mailNotice = "";
        if (mail.SendConfirmation(PageRequest, user))
        {
            mailNotice = " " + T["Open the link that is being mailed to you, to confirm your address."];
        }

        if (!user.IsActive)
        {
            var notice = T["Your account is made. You can sign in once an administrator has approved it."];
            return RedirectTo(PageRequest.Url(SignInAddress.Path), notice + mailNotice);
        }

        await sessions.SignInAsync(HttpContext, user, isPersistent: false);
        return RedirectTo(PageRequest.Url("/account"), T["Your account is ready."] + mailNotice);
    }
}
