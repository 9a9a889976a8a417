using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Account;

/// <summary>A user's own address, password and API keys.</summary>
[Authorize(Policy = Policies.Users)]
internal sealed class SettingsModel(PageRequest visit, PasswordVerifier passwords, AccountMail mail, UserStore users, TokenStore tokens, SessionManager sessions) : FormPage(visit)
{
    /// <summary>Shown once.</summary>
    public string? NewKey { get; private set; }

    protected override async Task<IActionResult?> ActAsync(string button)
    {
        switch (button)
        {
            case "email":
                await ProveAsync("password-for-email");
                return ChangeEmail();
            case "password":
                await ProveAsync("password-now");
                users.SetPassword(Me, AccountRules.ValidatePassword(this["password-new"]));
                await sessions.SignInAsync(HttpContext, Me, isPersistent: false);
                return Done(T["Your password is changed."]);
            case "key":
                NewKey = tokens.Issue(Me, TokenPurpose.Key, CleanText.Excerpt(this["label"]));
                return null;
            case "revoke":
                tokens.Revoke(Me, NumberOf(this["key"]));
                return Done(T["The key is revoked."]);
            case "delete":
                await ProveAsync("password-to-delete");
                users.Remove(Me);
                await sessions.SignOutAsync(HttpContext);
                return Done(T["Your account is deleted."], PageRequest.Url(SignInAddress.Path));
            default:
                return null;
        }
    }

    private IActionResult ChangeEmail()
    {
        mail.Admit(PageRequest);
        var user = AccountRules.ValidateEmail(this["email"]) is var email && email == Me.Email ? Me : users.SetEmail(Me, email, isConfirmed: false);
        return Done(!user.IsEmailConfirmed && mail.SendConfirmation(PageRequest, user) ? T["Open the link that is being mailed to you, to confirm your address."] : T["Saved."]);
    }

    // A screen left unattended must not be enough to take over the account.
    private async Task ProveAsync(string control) => _ = await passwords.VerifyAsync(Me.Name, this[control], HttpContext.Connection.RemoteIpAddress, PageRequest.Cancellation)
        ?? throw new RequestException(LocalizableText.Of("The password is wrong."));
}
