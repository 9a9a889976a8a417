using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>One server that is spoken to in one protocol. It only builds requests and reads answers. Called concurrently.</summary>
internal interface IConnector : IDisposable
{
    Capabilities Capabilities { get; }

    /// <summary>A query within its capabilities, in its own syntax.</summary>
    string Render(Query query);

    /// <summary>May return fewer or more records than were asked for.</summary>
    /// <exception cref="TargetException">The archive did not answer, or its answer was not understood.</exception>
    Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation);
}

/// <param name="Query">Within the source's capabilities.</param>
/// <param name="Start">The index of the first hit wanted, from 0.</param>
/// <param name="Previous">The page before, unless this is the first one read.</param>
internal sealed record FetchRequest(Query Query, int Start, int Count, FetchedPage? Previous, TargetRequest Search)
{
    public bool KeepsRawValues => Search.Explanation is not null;
}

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
