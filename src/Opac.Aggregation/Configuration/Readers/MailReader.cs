using System.Net;
using MailKit.Security;
using MimeKit;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Site.Mail;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads the <c>&lt;mail&gt;</c> of Metasearch.xml.</summary>
internal static class MailReader
{
    private const int SmtpPort = 25;
    private const int ImplicitTlsPort = 465;
    private const int SubmissionPort = 587;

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
