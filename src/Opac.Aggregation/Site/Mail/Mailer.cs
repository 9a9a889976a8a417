using System.Net;
using MailKit.Security;
using MimeKit;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Mail;

/// <summary>Sends through the server that <c>&lt;mail&gt;</c> names. Thread-safe.</summary>
/// <param name="siteUrl">Links start with it. A request's own host is never used, since its sender chooses that.</param>
internal sealed class Mailer(string host, int port, SecureSocketOptions security, MailboxAddress sender, Uri siteUrl, NetworkCredential? signIn)
{
    /// <param name="path">Starts with a slash.</param>
    public string Link(string path) => siteUrl.AbsoluteUri.TrimEnd('/') + path;

    /// <summary>For the ids of messages.</summary>
    public string Domain => siteUrl.IdnHost;

    public MailSession Open() => new($"{host}:{port}", sender, async (client, cancellation) =>
    {
        await client.ConnectAsync(host, port, security, cancellation);
        if (signIn is not null)
        {
            await client.AuthenticateAsync(signIn, cancellation);
        }
    });

    /// <exception cref="MailException">The server did not take it.</exception>
    public async Task SendAsync(string to, string subject, string text, CancellationToken cancellation)
    {
        using var message = new MimeMessage { Subject = CleanText.Excerpt(subject, 200), Body = new TextPart("plain") { Text = text } };
        using var session = Open();
        await session.SendAsync(to, message, cancellation);
    }
}
