using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Mail;

/// <summary>A mail was not taken.</summary>
internal sealed class MailException(string server, Exception cause)
    : OpacException($"The mail server {server} did not take a message: {CleanText.Excerpt(cause.Message, 300)}", cause)
{
    /// <summary>Whether the server may still take others.</summary>
    public bool IsAboutMessage { get; init; }

    public string Reply => CleanText.Excerpt(InnerException!.Message, 300);
}
