using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>One page of hits, as a connector has read it from an archive.</summary>
/// <param name="Total">The number of hits on all pages, or null if the archive does not say.</param>
internal sealed record FetchedPage(long? Total, IReadOnlyList<Record> Records)
{
    /// <summary>The reason for each hit on this page that could not be mapped to a record.</summary>
    public IReadOnlyList<string> UnreadableReasons { get; init; } = [];

    /// <summary>Whether the connector knows that no page follows.</summary>
    public bool IsLast { get; init; }

    /// <summary>Why the archive itself calls its result incomplete, or null if it does not.</summary>
    public PartialReason? PartialReason { get; init; }

    /// <summary>A cursor: whatever the connector needs to fetch the next page.</summary>
    public object? Cursor { get; init; }

    /// <summary>The number of hits on this page, including the unreadable ones.</summary>
    public int HitCount => Records.Count + UnreadableReasons.Count;

    /// <summary>Makes a page by mapping each of the archive's hits to a record.</summary>
    /// <param name="read">Maps one hit, and throws <see cref="RecordRejectedException"/> if it is unreadable.</param>
    public static FetchedPage FromHits<T>(long? total, IEnumerable<T> hits, Func<T, Record> read)
    {
        var records = new List<Record>();
        var unreadableReasons = new List<string>();
        foreach (var hit in hits)
        {
            try
            {
                records.Add(read(hit));
            }
            catch (RecordRejectedException exception)
            {
                unreadableReasons.Add(exception.Message);
            }
        }

        return new FetchedPage(total, records) { UnreadableReasons = unreadableReasons };
    }
}
