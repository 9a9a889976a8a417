namespace Opac.Aggregation.Searching.Targets;

/// <summary>An archive could not answer. Researchers see the message; the cause goes to the log.</summary>
internal sealed class TargetException(string message, Exception? cause = null) : OpacException(message, cause)
{
    public FailureKind Kind { get; init; }

    /// <summary>Whether the archive works, and only had no room for this request just now.</summary>
    public bool IsBusy { get; init; }

    /// <summary>What the message says, in a form that can be translated. A live archive's failure has none.</summary>
    public PartialReason? Reason { get; private init; }

    /// <summary>Skips an archive, because the reason leaves nothing of the query to ask it.</summary>
    public static TargetException Unanswerable(PartialReason reason) =>
        new(reason.ToString()) { Kind = FailureKind.Unanswerable, Reason = reason };

    /// <summary>Fails a catalogue that has no records to show.</summary>
    public static TargetException Unavailable(PartialReason reason, Exception? cause) =>
        new(reason.ToString(), cause) { Reason = reason };

    public static TargetException AnswerTooLarge() => new("Its answer is larger than the limit of 16 MB.");
}
