using System.Net;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Mail;

/// <summary>Sends mail through the server that <c>&lt;mail&gt;</c> names. It is thread-safe.</summary>
/// <param name="siteUrl">
/// The start of the links in mails. A request's own host is never used for them, because its sender chooses that.
/// </param>
internal sealed class Mailer(
    string host,
    int port,
    SecureSocketOptions security,
    MailboxAddress sender,
    Uri siteUrl,
    NetworkCredential? signIn
)
{
    public const int MaxSubjectLength = 200;

    /// <summary>The domain in the ids of messages.</summary>
    public string Domain => siteUrl.IdnHost;

    /// <summary>Makes an absolute link from a path that starts with a slash.</summary>
    public string MakeLink(string path) => siteUrl.AbsoluteUri.TrimEnd('/') + path;

    public MailSession OpenSession() => new($"{host}:{port}", sender, ConnectAsync);

    /// <summary>Sends one plain-text mail over a connection of its own.</summary>
    /// <exception cref="MailException">The server did not take the message.</exception>
    public async Task SendAsync(string to, string subject, string text, CancellationToken cancellation)
    {
        using var message = new MimeMessage
        {
            Subject = CleanText.Excerpt(subject, MaxSubjectLength),
            Body = new TextPart("plain") { Text = text },
        };
        using var session = OpenSession();
        await session.SendAsync(to, message, cancellation);
    }

    private async Task ConnectAsync(SmtpClient client, CancellationToken cancellation)
    {
        await client.ConnectAsync(host, port, security, cancellation);
        if (signIn is not null)
        {
            await client.AuthenticateAsync(signIn, cancellation);
        }
    }
}
