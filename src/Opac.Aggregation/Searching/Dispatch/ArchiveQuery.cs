using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>One archive of a search, with the query as it has been expanded for that archive.</summary>
internal readonly record struct ArchiveQuery(Archive Archive, Expansion Expansion)
{
    /// <summary>How its hits are scored. It is null until the query has been prepared for searching.</summary>
    public Scoring? Scoring { get; init; }

    /// <summary>The typed words that a hit may lack, if the query has been loosened so far.</summary>
    public IReadOnlyList<OptionalWord> OptionalWords { get; init; } = [];

    /// <summary>Why the query may find less than it should, whatever the archive answers.</summary>
    public IReadOnlyList<PartialReason> PartialReasons { get; init; } = [];
}
