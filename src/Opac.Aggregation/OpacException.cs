using Opac.Aggregation.Text;

namespace Opac.Aggregation;

/// <summary>A fault whose message is written for users.</summary>
internal class OpacException(string message, Exception? cause = null) : Exception(message, cause)
{
    public OpacException(LocalizableText message)
        : this(message.ToString()) => LocalizableMessage = message;

    /// <summary>The message, where pages can translate it.</summary>
    public LocalizableText? LocalizableMessage { get; init; }
}
