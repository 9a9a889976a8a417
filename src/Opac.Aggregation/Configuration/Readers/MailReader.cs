using System.Net;
using MailKit.Security;
using MimeKit;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Site.Mail;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads the <c>&lt;mail&gt;</c> of Metasearch.xml.</summary>
internal static class MailReader
{
    /// <returns>Null unless the element names a host, a sender and the site's address.</returns>
    public static Mailer? Read(ConfigNode? mail)
    {
        if (mail?["host"] is not { } host || mail["from"] is not { } from || !mail.Has("siteUrl"))
        {
            return null;
        }

        if (!MailboxAddress.TryParse(from, out var sender))
        {
            mail.Error($"'{from}' is no e-mail address.", "from");
            return null;
        }

        var signIn = mail["user"] is { } user ? new NetworkCredential(user, mail["password"]) : null;
        var (security, usualPort) = (mail["security"] ?? (signIn is null ? null : "starttls")) switch
        {
            "none" => (SecureSocketOptions.None, 25),
            "tls" => (SecureSocketOptions.SslOnConnect, 465),
            "starttls" => (SecureSocketOptions.StartTls, 587),
            _ => (SecureSocketOptions.StartTlsWhenAvailable, 25),
        };
        return new Mailer(host, (int?)mail.Number("port") ?? usualPort, security, sender, mail.Address("siteUrl"), signIn);
    }
}
