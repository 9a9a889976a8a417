using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Mail;

namespace Opac.Access.Pages.Account;

/// <summary>Mails the links that confirm an address or set a password. Nobody waits for it, so a reply's time tells nothing of who has an account.</summary>
internal sealed class AccountMail(TokenStore tokens, ILogger<AccountMail> log, IHostApplicationLifetime lifetime) : IDisposable
{
    private readonly AttemptRateLimiter forClient = new(20, TimeSpan.FromMinutes(3));
    private readonly AttemptRateLimiter forAddress = new(3, TimeSpan.FromMinutes(20));

    public static string ResetPath(string secret) => "/account/reset?token=" + secret;

    /// <summary>Counts a request that makes an account or asks for mail.</summary>
    /// <exception cref="ThrottledException">This client has made too many.</exception>
    public void Admit(PageRequest visit) => forClient.SpendOrThrow(AttemptRateLimiter.GetClientKey(visit.Http.Connection.RemoteIpAddress));

    /// <returns>Whether a mail is on its way.</returns>
    public bool SendConfirmation(PageRequest visit, User user) => Send(visit, user.Email, visit.Localizer["Confirm your address"], mailer => visit.Localizer[
        "This address was entered for the account {0}. To confirm it, open this link within a week:\n\n{1}\n\nIf that was not you, ignore this message.",
        user.Name, mailer.MakeLink($"/account/confirm?token={tokens.Issue(user, TokenPurpose.Confirm)}&ui={visit.Localizer.LanguageTag}")]);

    public void SendReset(PageRequest visit, User user) => Send(visit, user.ConfirmedEmail, visit.Localizer["Choose a new password"], mailer => visit.Localizer[
        "To choose a new password for the account {0}, open this link within two hours:\n\n{1}\n\nIf you did not ask for it, ignore this message. Your password stays as it is.",
        user.Name, mailer.MakeLink($"{ResetPath(tokens.Issue(user, TokenPurpose.Reset))}&ui={visit.Localizer.LanguageTag}")]);

    public void Dispose()
    {
        forClient.Dispose();
        forAddress.Dispose();
    }

    private bool Send(PageRequest visit, string? address, string subject, Func<Mailer, string> text)
    {
        if (visit.Site.Mail is not { } mailer || address is null || !forAddress.TrySpend(address.ToLowerInvariant()))
        {
            return false;
        }

        _ = Task.Run(async () =>
        {
            try
            {
                await mailer.SendAsync(address, $"{subject} – {visit.Name(visit.Site.Name)}", text(mailer), lifetime.ApplicationStopping);
            }
            catch (Exception fault)
            {
                log.LogError("A mail about an account was not sent. {Cause}", fault.Message);
            }
        });
        return true;
    }
}
