using MailKit.Net.Smtp;
using MimeKit;

namespace Opac.Aggregation.Site.Mail;

/// <summary>A connection for several mails, which is opened on first use. Not thread-safe.</summary>
internal sealed class MailSession(string server, MailboxAddress sender, Func<SmtpClient, CancellationToken, Task> connect) : IDisposable
{
    private readonly SmtpClient client = new() { Timeout = 30_000 };

    /// <exception cref="MailException">The server did not take it.</exception>
    public async Task SendAsync(string to, MimeMessage message, CancellationToken cancellation)
    {
        var isConnected = false;
        try
        {
            if (!client.IsConnected)
            {
                await connect(client, cancellation);
            }

            isConnected = true;
            message.From.Add(sender);
            message.To.Add(MailboxAddress.Parse(to));
            message.Headers.Add("Auto-Submitted", "auto-generated");
            await client.SendAsync(message, cancellation);
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            // MailKit has many kinds of exception. Those of the connection and of the sender hold for every message.
            throw new MailException(server, fault)
            {
                IsAboutMessage = isConnected && fault is ParseException or NotSupportedException or SmtpCommandException { ErrorCode: not SmtpErrorCode.SenderNotAccepted },
            };
        }
    }

    public void Dispose()
    {
        // It swallows the faults of a server that has left.
        client.Disconnect(quit: client.IsConnected);
        client.Dispose();
    }
}
