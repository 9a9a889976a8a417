using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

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
