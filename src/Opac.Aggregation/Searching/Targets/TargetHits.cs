using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>One archive's answer to a search: its total, its first hits, and a way to load their records.</summary>
/// <param name="FirstHits">
/// The first hits in order: at least as many as were asked for, if the archive has that many. A longer list for the
/// same query starts with the same hits.
/// </param>
/// <param name="LoadRecords">Fetches the records of some of the hits, in the order given.</param>
internal sealed record TargetHits(
    long Total,
    IReadOnlyList<Hit> FirstHits,
    Func<IReadOnlyList<Hit>, CancellationToken, Task<IReadOnlyList<Record>>> LoadRecords
)
{
    /// <summary>How many hits before <see cref="FirstHits"/> were left out.</summary>
    public int Skipped { get; init; }

    /// <summary>Why the answer is only partial. A complete answer has no reasons.</summary>
    public IReadOnlyList<PartialReason> PartialReasons { get; init; } = [];

    public bool IsPartial => PartialReasons.Count > 0;

    /// <summary>Whether the answer is partial for any reason but forms of words that were not asked.</summary>
    public bool LacksMoreThanForms => PartialReasons.Any(reason => reason.Code != PartialReasonCode.FormsNotAsked);

    public bool IsTotalExact { get; init; } = true;

    /// <summary>
    /// The facet counts over all hits, if they were asked for and the target can count them. The caller disposes them.
    /// </summary>
    public IFacetCounts? Facets { get; init; }

    /// <summary>The records of the hits, if the target has them in memory already. Otherwise it is empty.</summary>
    public IReadOnlyList<Record> FetchedRecords { get; init; } = [];
}
