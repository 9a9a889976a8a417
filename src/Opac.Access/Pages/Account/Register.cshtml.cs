using Microsoft.AspNetCore.Mvc;
using Opac.Access.Hosting;
using Opac.Aggregation.Accounts;
using Opac.Aggregation.Configuration;

namespace Opac.Access.Pages.Account;

[OpenTo(Audience.Anyone)]
internal sealed class RegisterModel(Visit visit, AccountMail mail) : FormPage(visit)
{
    protected override async Task<IActionResult?> ActAsync(string button)
    {
        if (Visit.Site.Registration == Registration.Off)
        {
            return StatusCode(StatusCodes.Status403Forbidden);
        }

        var (name, password) = (AccountRules.Name(this["name"]), AccountRules.Password(this["password"]));
        mail.Admit(Visit);
        var user = Store.Users.Add(name, password, this["email"], [], isTrusted: false, isActive: Visit.Site.Registration == Registration.Open);
        var mailed = mail.SendConfirmation(Visit, user) ? " " + T["Open the link that is being mailed to you, to confirm your address."] : "";
        if (!user.IsActive)
        {
            return Done(T["Your account is made. You can sign in once an administrator has approved it."] + mailed, Visit.Url(Gate.SignInPath));
        }

        await Gate.SignInAsync(HttpContext, user, isLasting: false);
        return Done(T["Your account is ready."] + mailed, Visit.Url("/account"));
    }
}
