using System.Net;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Accounts;

/// <summary>Sends through the server that <c>&lt;mail&gt;</c> names. Thread-safe.</summary>
/// <param name="siteUrl">Links start with it. A request's own host is never used, since its sender chooses that.</param>
internal sealed class Mailer(string host, int port, SecureSocketOptions security, MailboxAddress sender, Uri siteUrl, NetworkCredential? signIn)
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

    /// <param name="path">Starts with a slash.</param>
    public string Link(string path) => siteUrl.AbsoluteUri.TrimEnd('/') + path;

    /// <exception cref="OpacException">The server did not take it.</exception>
    public async Task SendAsync(string to, string subject, string text, CancellationToken cancellation)
    {
        try
        {
            using var message = new MimeMessage([sender], [MailboxAddress.Parse(to)], CleanText.Excerpt(subject, 200), new TextPart("plain") { Text = text });
            message.Headers.Add("Auto-Submitted", "auto-generated");
            using var client = new SmtpClient { Timeout = 30_000 };
            await client.ConnectAsync(host, port, security, cancellation);
            await (signIn is null ? Task.CompletedTask : client.AuthenticateAsync(signIn, cancellation));
            await client.SendAsync(message, cancellation);
            await client.DisconnectAsync(quit: true, cancellation);
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            // MailKit has many kinds of exception, and each means the same here.
            throw new OpacException($"The mail server {host}:{port} did not take a message: {CleanText.Excerpt(fault.Message, 300)}", fault);
        }
    }
}
