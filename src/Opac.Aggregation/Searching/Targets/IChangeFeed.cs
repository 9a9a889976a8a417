using NodaTime;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>An archive with a change log. Each member may throw an <see cref="OpacException"/>.</summary>
internal interface IChangeFeed
{
    /// <summary>Where the log stands. It has no space.</summary>
    string Mark { get; }

    /// <summary>Null for a mark of another history, as of a store that was deleted.</summary>
    long? NumberAt(string mark);

    /// <summary>The number of the last change before that time.</summary>
    long NumberBefore(Instant time);

    /// <summary>The next few changes, up to a number; none when there are no more.</summary>
    IReadOnlyList<RecordChange> ChangesAfter(long number, long last);
}
