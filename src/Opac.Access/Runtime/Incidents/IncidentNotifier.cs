using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Mail;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Access.Runtime.Incidents;

/// <summary>
/// Tells each recipient once of an incident that is due, and once of its end. A mail is noted after it is sent, so a
/// crash between the two repeats it and never loses it.
/// </summary>
internal sealed class IncidentNotifier(SiteStore store, SiteSettings site, NotifySettings settings, ILogger log)
{
    /// <summary>The lock that keeps two processes from sending the same mail.</summary>
    public ProcessLock SenderLock => store.Database.Store.GetLock("incidents");

    /// <summary>
    /// Sends each recipient all their news in one mail. What the mail server does not take stays for the next call.
    /// The caller holds the <see cref="SenderLock"/>.
    /// </summary>
    public async Task SendNewsAsync(CancellationToken cancellation)
    {
        var incidents = store.Incidents.All;
        if (incidents.Count == 0)
        {
            return;
        }

        var recipients = ListRecipients();
        if (recipients.Count == 0 && incidents.Any(incident => incident.IsDueAfter(settings.Delay)))
        {
            log.LogWarning(
                "Nobody can be mailed about what is failing. "
                    + "Give an administrator an e-mail address, or <notify> a <recipient>."
            );
        }

        foreach (var recipient in recipients)
        {
            await TellAsync(recipient, cancellation);
        }

        store.Incidents.DeleteSettled(recipients.Select(recipient => recipient.Address));
    }

    private async Task TellAsync(Recipient recipient, CancellationToken cancellation)
    {
        var news = store.Incidents.ListNewsFor(recipient.Address, settings.Delay);
        if (news.Count == 0)
        {
            return;
        }

        try
        {
            await new IncidentMail(news, recipient, site.Name, settings.Mailer).SendAsync(cancellation);
            store.Incidents.MarkAsTold(recipient.Address, news);
        }
        catch (MailException exception)
        {
            log.LogWarning(
                "{Address} was not told of an incident, which will be tried again. {Cause}",
                recipient.Address,
                exception.Message
            );
        }
    }

    private IReadOnlyList<Recipient> ListRecipients()
    {
        if (settings.Recipients.Count > 0)
        {
            return settings.Recipients;
        }

        var recipients = new List<Recipient>();
        foreach (var user in store.Users.All)
        {
            if (user is { IsAdministrator: true, IsActive: true, ConfirmedEmail: { } address })
            {
                recipients.Add(new Recipient(address, ChooseLanguage(user)));
            }
        }

        return recipients;
    }

    // The language of a user's alerts is the only one that is stored of them.
    private Localizer ChooseLanguage(User user) =>
        store.Alerts.Subscriptions.FindByUser(user)?.GetLocalizer(site) ?? site.Languages.Offered[0].Localizer;
}
