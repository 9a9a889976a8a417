using NodaTime;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>A target with a change log. Each member may throw an <see cref="OpacException"/>.</summary>
internal interface IChangeFeed
{
    /// <summary>A checkpoint that says where the log stands. It contains no space.</summary>
    string Mark { get; }

    /// <summary>
    /// Returns the number of the change at which a mark was taken. It is null if the mark belongs to another history,
    /// such as that of a store that has been deleted.
    /// </summary>
    long? ChangeNumberAt(string mark);

    /// <summary>Returns the number of the last change before that time.</summary>
    long ChangeNumberBefore(Instant time);

    /// <summary>
    /// Reads the next few changes after <paramref name="number"/>, up to <paramref name="last"/>. The list is empty
    /// when there are no more.
    /// </summary>
    IReadOnlyList<RecordChange> ReadChangesAfter(long number, long last);
}
