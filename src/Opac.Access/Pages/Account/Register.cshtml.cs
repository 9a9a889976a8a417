using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Settings;

namespace Opac.Access.Pages.Account;

[OpenTo(Audience.Anyone)]
internal sealed class RegisterModel(PageRequest visit, AccountMail mail) : FormPage(visit)
{
    protected override async Task<IActionResult?> ActAsync(string button)
    {
        if (PageRequest.Site.Registration == Registration.Off)
        {
            return StatusCode(StatusCodes.Status403Forbidden);
        }

        var (name, password) = (AccountRules.Name(this["name"]), AccountRules.Password(this["password"]));
        mail.Admit(PageRequest);
        var user = Store.Users.Add(name, password, this["email"], [], isTrusted: false, isActive: PageRequest.Site.Registration == Registration.Open);
        var mailed = mail.SendConfirmation(PageRequest, user) ? " " + T["Open the link that is being mailed to you, to confirm your address."] : "";
        if (!user.IsActive)
        {
            return Done(T["Your account is made. You can sign in once an administrator has approved it."] + mailed, PageRequest.Url(Gate.SignInPath));
        }

        await Gate.SignInAsync(HttpContext, user, isLasting: false);
        return Done(T["Your account is ready."] + mailed, PageRequest.Url("/account"));
    }
}
