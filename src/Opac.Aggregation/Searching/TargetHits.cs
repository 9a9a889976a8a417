using Opac.Aggregation.Browsing;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Merging;

namespace Opac.Aggregation.Searching;

/// <summary>What the merger needs to place a record. Of the sort keys, only that of the requested order has to be set.</summary>
/// <param name="Handle">Whatever the target needs to load the record.</param>
/// <param name="Score">From 0 to 1, so that archives compare.</param>
/// <param name="Date">The date's sort key.</param>
/// <param name="Title">The title's sort key.</param>
/// <param name="DuplicateKey">The same for records that may be the same programme; 0 for one that is never merged.</param>
internal readonly record struct Hit(long Handle, float Score = 0, long? Date = null, byte[]? Title = null, long DuplicateKey = 0)
{
    public static Hit Of(Record record, long handle, string language, bool withTitle = true) =>
        new(handle, 0, record.Date?.SortKey, withTitle ? TitleKey.Of(record.Title, language) : null, DuplicateMatcher.KeyOf(record));
}

/// <summary>An archive's answer.</summary>
/// <param name="First">At least as many hits as were asked for, if there are. A longer list for the same query starts with the same hits.</param>
/// <param name="Load">Fetches the records of some of the hits, in the order given.</param>
internal sealed record TargetHits(long Total, IReadOnlyList<Hit> First, Func<IReadOnlyList<Hit>, CancellationToken, Task<IReadOnlyList<Record>>> Load)
{
    /// <summary>How many hits before <see cref="First"/> were left out.</summary>
    public int Skipped { get; init; }

    /// <summary>Why the answer is only partial.</summary>
    public string? PartialReason { get; init; }

    public bool IsTotalExact { get; init; } = true;

    /// <summary>Of all hits, where they were asked for and can be counted. The caller disposes them.</summary>
    public IFacetCounts? Facets { get; init; }

    /// <summary>The records, where they are in memory.</summary>
    public IReadOnlyList<Record> Held { get; init; } = [];
}
