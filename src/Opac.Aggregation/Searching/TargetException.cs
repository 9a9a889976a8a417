namespace Opac.Aggregation.Searching;

internal enum FailureKind
{
    /// <summary>The archive is down, or its answer makes no sense.</summary>
    Outage,

    /// <summary>The archive works, and refused this request.</summary>
    Rejected,

    /// <summary>No part of the query can be put to the archive, so it is skipped.</summary>
    Unanswerable,

    /// <summary>The search stopped waiting. A target never reports this itself.</summary>
    TimeOut,
}

/// <summary>An archive could not answer. Researchers see the message; the cause goes to the log.</summary>
internal sealed class TargetException(string message, Exception? cause = null) : OpacException(message, cause)
{
    public FailureKind Kind { get; init; }

    public static TargetException TooLarge() => new("Its answer is larger than the limit of 16 MB.");
}
