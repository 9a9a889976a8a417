using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Account;

/// <summary>Lets a user change their own address, password and API keys, and delete their account.</summary>
[Authorize(Policy = Policies.Users)]
internal sealed class SettingsModel(
    PageRequest request,
    PasswordVerifier passwords,
    AccountMail mail,
    UserStore users,
    TokenStore tokens,
    SessionManager sessions
) : FormPage(request)
{
    /// <summary>The API key that this request has made. It is shown only this once.</summary>
    public string? NewKey { get; private set; }

    /// <summary>The user's address, or the one that was typed if saving it has failed.</summary>
    public string? EmailInForm => PressedButton == "email" ? this["email"] : CurrentUser.Email;

    /// <summary>The hint beside an address that is not confirmed, or null if there is no such address.</summary>
    public string? EmailHint
    {
        get
        {
            if (CurrentUser.Email is null || CurrentUser.IsEmailConfirmed)
            {
                return null;
            }

            var sendsMail = PageRequest.Site.Mail is not null;
            return sendsMail ? T["Not confirmed yet. Save it again for a new link."] : T["Not confirmed"];
        }
    }

    public List<Credential> ListKeys() => tokens.ListKeys(CurrentUser);

    public async Task<IActionResult> OnPostEmailAsync()
    {
        await RequirePasswordAsync("password-for-email");
        mail.CountRequest(PageRequest);

        var email = AccountRules.ValidateEmail(this["email"]);
        var user = email == CurrentUser.Email ? CurrentUser : users.SetEmail(CurrentUser, email, isConfirmed: false);
        if (!user.IsEmailConfirmed && mail.SendConfirmation(PageRequest, user))
        {
            return Reload(T["Open the link that is being mailed to you, to confirm your address."]);
        }

        return Reload(T["Saved."]);
    }

    public async Task<IActionResult> OnPostPasswordAsync()
    {
        await RequirePasswordAsync("password-now");
        users.SetPassword(CurrentUser, AccountRules.ValidatePassword(this["password-new"]));

        // A new password ends all of the user's sessions, so this browser needs a new one.
        await sessions.SignInAsync(HttpContext, CurrentUser, isPersistent: false);
        return Reload(T["Your password is changed."]);
    }

    /// <summary>Makes an API key.</summary>
    public void OnPostKey() => NewKey = tokens.Issue(CurrentUser, TokenPurpose.Key, CleanText.Excerpt(this["label"]));

    public IActionResult OnPostRevoke()
    {
        tokens.Revoke(CurrentUser, ParseNumberOrZero(this["key"]));
        return Reload(T["The key is revoked."]);
    }

    public async Task<IActionResult> OnPostDeleteAsync()
    {
        await RequirePasswordAsync("password-to-delete");
        users.Remove(CurrentUser);
        await sessions.SignOutAsync(HttpContext);
        return RedirectTo(PageRequest.Url(SignInAddress.Path), T["Your account is deleted."]);
    }

    // A screen left unattended must not be enough to take over the account.
    private async Task RequirePasswordAsync(string fieldName)
    {
        var client = HttpContext.Connection.RemoteIpAddress;
        var user = await passwords.VerifyAsync(CurrentUser.Name, this[fieldName], client, PageRequest.Cancellation);
        if (user is null)
        {
            throw new RequestException(LocalizableText.Of("The password is wrong."));
        }
    }
}
