using Opac.Aggregation.Translation;

namespace Opac.Aggregation;

/// <summary>A fault whose message is written for users.</summary>
internal class OpacException(string message, Exception? cause = null) : Exception(message, cause)
{
    public OpacException(Wording message)
        : this(message.ToString()) => Wording = message;

    /// <summary>The message, where pages can translate it.</summary>
    public Wording? Wording { get; init; }
}
