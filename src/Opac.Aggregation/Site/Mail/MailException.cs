using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Mail;

/// <summary>The mail server did not take a message.</summary>
internal sealed class MailException(string server, Exception cause)
    : OpacException($"The mail server {server} did not take a message: {Shorten(cause.Message)}", cause)
{
    private const int MaxReplyLength = 300;

    /// <summary>Whether the failure concerns only this message, so that the server may still take others.</summary>
    public bool IsAboutMessage { get; init; }

    /// <summary>The reason that the server or the mail library gave.</summary>
    public string Reply => Shorten(InnerException!.Message);

    private static string Shorten(string reply) => CleanText.Excerpt(reply, MaxReplyLength);
}
