using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Mail;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Account;

/// <summary>
/// Mails the links that confirm an address or set a password. No request waits for the mail, so the time that a
/// response takes does not reveal who has an account.
/// </summary>
internal sealed class AccountMail(TokenStore tokens, ILogger<AccountMail> log, IHostApplicationLifetime lifetime)
    : IDisposable
{
    private const int MaxRequestsPerClient = 20;
    private const int MaxMailsPerAddress = 3;

    // Once the maximum is used up, one more is allowed after each of these pauses.
    private static readonly TimeSpan ClientPause = TimeSpan.FromMinutes(3);
    private static readonly TimeSpan AddressPause = TimeSpan.FromMinutes(20);

    private readonly AttemptRateLimiter clientLimiter = new(MaxRequestsPerClient, ClientPause);
    private readonly AttemptRateLimiter addressLimiter = new(MaxMailsPerAddress, AddressPause);

    /// <summary>Returns the path of the page on which this secret sets a new password.</summary>
    public static string ResetPath(string secret) => "/account/reset?token=" + secret;

    /// <summary>Counts a request that makes an account or asks for mail against its client's rate limit.</summary>
    /// <exception cref="ThrottledException">The client has made too many such requests.</exception>
    public void CountRequest(PageRequest request) =>
        clientLimiter.SpendOrThrow(AttemptRateLimiter.GetClientKey(request.Http.Connection.RemoteIpAddress));

    /// <summary>Mails the link that confirms the user's address.</summary>
    /// <returns>Whether a mail is on its way.</returns>
    public bool SendConfirmation(PageRequest request, User user)
    {
        var localizer = request.Localizer;
        var subject = localizer["Confirm your address"];
        return TrySend(request, user.Email, subject, mailer => WriteConfirmationText(mailer, user, localizer));
    }

    /// <summary>Mails the link that sets a new password, if the user has a confirmed address.</summary>
    public void SendReset(PageRequest request, User user)
    {
        var localizer = request.Localizer;
        var subject = localizer["Choose a new password"];
        TrySend(request, user.ConfirmedEmail, subject, mailer => WriteResetText(mailer, user, localizer));
    }

    public void Dispose()
    {
        clientLimiter.Dispose();
        addressLimiter.Dispose();
    }

    private string WriteConfirmationText(Mailer mailer, User user, Localizer localizer)
    {
        var secret = tokens.Issue(user, TokenPurpose.Confirm);
        var link = mailer.MakeLink($"/account/confirm?token={secret}&ui={localizer.LanguageTag}");
        return localizer[
            "This address was entered for the account {0}. To confirm it, open this link within a week:\n\n{1}\n\nIf that was not you, ignore this message.",
            user.Name,
            link
        ];
    }

    private string WriteResetText(Mailer mailer, User user, Localizer localizer)
    {
        var secret = tokens.Issue(user, TokenPurpose.Reset);
        var link = mailer.MakeLink($"{ResetPath(secret)}&ui={localizer.LanguageTag}");
        return localizer[
            "To choose a new password for the account {0}, open this link within two hours:\n\n{1}\n\nIf you did not ask for it, ignore this message. Your password stays as it is.",
            user.Name,
            link
        ];
    }

    // The text is written in the background too, because issuing its token takes time.
    private bool TrySend(PageRequest request, string? address, string subject, Func<Mailer, string> writeText)
    {
        if (request.Site.Mail is not { } mailer || address is null)
        {
            return false;
        }

        if (!addressLimiter.TrySpend(address.ToLowerInvariant()))
        {
            return false;
        }

        var fullSubject = $"{subject} – {request.Localize(request.Site.Name)}";
        _ = Task.Run(() => SendAsync(mailer, address, fullSubject, writeText));
        return true;
    }

    private async Task SendAsync(Mailer mailer, string address, string subject, Func<Mailer, string> writeText)
    {
        try
        {
            await mailer.SendAsync(address, subject, writeText(mailer), lifetime.ApplicationStopping);
        }
        catch (Exception exception)
        {
            log.LogError("A mail about an account was not sent. {Cause}", exception.Message);
        }
    }
}
