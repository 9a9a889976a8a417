using System.Net;
using System.Xml.Linq;
using MailKit.Security;
using MimeKit;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Site.Localization;
using Opac.Aggregation.Site.Mail;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads the <c>&lt;mail&gt;</c> of Metasearch.xml.</summary>
internal static class MailReader
{
    private const int SmtpPort = 25;
    private const int ImplicitTlsPort = 465;
    private const int SubmissionPort = 587;

    private static readonly TimeSpan DefaultNotifyDelay = TimeSpan.FromHours(1);

    /// <returns>The mailer, or null unless the element names a host, a sender and the site's address.</returns>
    public static Mailer? Read(ConfigNode? mail)
    {
        if (mail?["host"] is not { } host || mail["from"] is not { } from || !mail.Has("siteUrl"))
        {
            return null;
        }

        if (!MailboxAddress.TryParse(from, out var sender))
        {
            mail.ReportError($"'{from}' is no e-mail address.", "from");
            return null;
        }

        var signIn = mail["user"] is { } user ? new NetworkCredential(user, mail["password"]) : null;
        var security = ReadSecurity(mail, sendsPassword: signIn is not null);
        var port = (int?)mail.ReadNumber("port") ?? GetDefaultPort(security);
        return new Mailer(host, port, security, sender, mail.ReadAddress("siteUrl"), signIn);
    }

    /// <returns>The settings, or null if there is no <c>&lt;notify&gt;</c> or no mailer.</returns>
    public static NotifySettings? ReadNotify(ConfigNode? notify, Mailer? mailer, SiteLanguages languages)
    {
        if (notify is null)
        {
            return null;
        }

        var delay = notify.ReadInterval("after") ?? DefaultNotifyDelay;
        var recipients = notify.Children("recipient").Select(node => ReadRecipient(node, languages));
        var validRecipients = recipients.OfType<Recipient>().ToList();
        return mailer is null ? null : new NotifySettings(mailer, delay, validRecipients);
    }

    /// <returns>The recipient, or null after an error.</returns>
    private static Recipient? ReadRecipient(ConfigNode recipient, SiteLanguages languages)
    {
        if (recipient["address"] is not { } address)
        {
            return null;
        }

        if (!MailboxAddress.TryParse(address, out var mailbox) || mailbox.Domain == "")
        {
            recipient.ReportError($"'{address}' is no e-mail address.", "address");
            return null;
        }

        var tag = recipient[XNamespace.Xml + "lang"];
        var localizer = tag is null ? languages.Offered[0].Localizer : languages.Find(tag);
        if (localizer is null)
        {
            var knownTags = string.Join(", ", languages.All.Select(language => language.LanguageTag));
            recipient.ReportError($"there is no translation into '{tag}'. Expected one of: {knownTags}.");
            return null;
        }

        return new Recipient(mailbox.Address, localizer);
    }

    // A password is never sent unencrypted, unless the file asks for that.
    private static SecureSocketOptions ReadSecurity(ConfigNode mail, bool sendsPassword) =>
        mail["security"] switch
        {
            "none" => SecureSocketOptions.None,
            "tls" => SecureSocketOptions.SslOnConnect,
            "starttls" => SecureSocketOptions.StartTls,
            null when sendsPassword => SecureSocketOptions.StartTls,
            _ => SecureSocketOptions.StartTlsWhenAvailable,
        };

    private static int GetDefaultPort(SecureSocketOptions security) =>
        security switch
        {
            SecureSocketOptions.SslOnConnect => ImplicitTlsPort,
            SecureSocketOptions.StartTls => SubmissionPort,
            _ => SmtpPort,
        };
}
