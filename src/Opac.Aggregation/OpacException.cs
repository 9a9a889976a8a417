using Opac.Aggregation.Text;

namespace Opac.Aggregation;

/// <summary>An error or a failure whose message is written for users, and can be shown to them as it is.</summary>
internal class OpacException(string message, Exception? cause = null) : Exception(message, cause)
{
    public OpacException(LocalizableText message)
        : this(message.ToString())
    {
        LocalizableMessage = message;
    }

    /// <summary>The message in a form that pages can translate, or null if it exists only in English.</summary>
    public LocalizableText? LocalizableMessage { get; init; }
}
