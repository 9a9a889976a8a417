using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Aggregation.Searching.Planning;

/// <param name="Total">Null when the archive does not say.</param>
internal sealed record FetchedPage(long? Total, IReadOnlyList<Record> Records)
{
    /// <summary>For each hit of this page that gave no record, the reason.</summary>
    public IReadOnlyList<string> Unreadable { get; init; } = [];

    /// <summary>The source knows that no page follows.</summary>
    public bool IsLast { get; init; }

    /// <summary>Why the archive itself calls its result incomplete.</summary>
    public string? PartialReason { get; init; }

    /// <summary>Whatever the source needs to go on from here.</summary>
    public object? Bookmark { get; init; }

    public int Length => Records.Count + Unreadable.Count;

    /// <param name="read">Throws <see cref="RecordRejectedException"/> for a hit that gives no record.</param>
    public static FetchedPage Of<T>(long? total, IEnumerable<T> hits, Func<T, Record> read)
    {
        var (records, unreadable) = (new List<Record>(), new List<string>());
        foreach (var hit in hits)
        {
            try
            {
                records.Add(read(hit));
            }
            catch (RecordRejectedException rejection)
            {
                unreadable.Add(rejection.Message);
            }
        }

        return new FetchedPage(total, records) { Unreadable = unreadable };
    }
}
