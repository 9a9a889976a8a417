namespace Opac.Aggregation.Searching.Targets;

/// <summary>An archive could not answer. Researchers see the message; the cause goes to the log.</summary>
internal sealed class TargetException(string message, Exception? cause = null) : OpacException(message, cause)
{
    public FailureKind Kind { get; init; }

    public static TargetException AnswerTooLarge() => new("Its answer is larger than the limit of 16 MB.");
}
