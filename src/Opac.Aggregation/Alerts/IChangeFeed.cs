using NodaTime;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Alerts;

/// <summary>A record's latest change.</summary>
/// <param name="Arrived">The number of the change that added it.</param>
/// <param name="Record">Null for a deletion.</param>
internal sealed record RecordChange(long Number, long Arrived, string Identifier, Record? Record);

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
