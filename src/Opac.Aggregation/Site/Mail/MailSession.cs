using MailKit.Net.Smtp;
using MimeKit;

namespace Opac.Aggregation.Site.Mail;

/// <summary>A connection for several mails, which is opened on first use. It is not thread-safe.</summary>
/// <param name="server">The server's host and port, for messages about failures.</param>
internal sealed class MailSession(
    string server,
    MailboxAddress sender,
    Func<SmtpClient, CancellationToken, Task> connect
) : IDisposable
{
    private const int TimeoutMilliseconds = 30_000;

    private readonly SmtpClient client = new() { Timeout = TimeoutMilliseconds };

    /// <exception cref="MailException">The server did not take the message.</exception>
    public async Task SendAsync(string to, MimeMessage message, CancellationToken cancellation)
    {
        var hasConnected = false;
        try
        {
            if (!client.IsConnected)
            {
                await connect(client, cancellation);
            }

            hasConnected = true;
            message.From.Add(sender);
            message.To.Add(MailboxAddress.Parse(to));
            message.Headers.Add("Auto-Submitted", "auto-generated");
            await client.SendAsync(message, cancellation);
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            // MailKit's many exceptions have no common base type.
            throw new MailException(server, exception) { IsAboutMessage = hasConnected && IsAboutMessage(exception) };
        }
    }

    public void Dispose()
    {
        // Disconnect does not throw if the server has already gone.
        client.Disconnect(quit: client.IsConnected);
        client.Dispose();
    }

    // A broken connection or a rejected sender would stop every other message too.
    private static bool IsAboutMessage(Exception exception) =>
        exception switch
        {
            ParseException or NotSupportedException => true,
            SmtpCommandException rejection => rejection.ErrorCode != SmtpErrorCode.SenderNotAccepted,
            _ => false,
        };
}
