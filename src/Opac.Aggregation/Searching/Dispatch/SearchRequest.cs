using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>What every entrance turns its input into.</summary>
internal sealed record SearchRequest(Query Query, Caller Caller)
{
    /// <summary>Archive ids; none means all that the caller may search.</summary>
    public IReadOnlyList<string> Targets { get; init; } = [];

    /// <summary>A collection's id; only its archives are asked, and only for its records.</summary>
    public string? Collection { get; init; }

    public ExpansionOptions Expansion { get; init; } = ExpansionOptions.None;

    /// <summary>How many headings each facet lists; 0 for no facets.</summary>
    public int FacetSize { get; init; }

    public SortOrder Sort { get; init; } = SortOrder.Relevance;

    /// <summary>Null for the configured page size.</summary>
    public int? Limit { get; init; }

    public int Offset { get; init; }

    /// <summary>Whether a programme is listed once for each archive that has it, for clients that count on as many records as the total says.</summary>
    public bool KeepsDuplicates { get; init; }

    /// <summary>Whether each outcome tells what its archive was sent, and what was done here.</summary>
    public bool Explains { get; init; }

    /// <summary>Whether a whole list must not come from the cache.</summary>
    public bool IsFresh { get; init; }

    /// <summary>Whether a page searches for its own purposes, so that it is no query of the caller's to log.</summary>
    public bool IsIncidental { get; init; }

    /// <summary>Whether it shows the caller's last search in another way, which the query log does not count again.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>For a search that another Opac passes on: the archives that it has come through.</summary>
    public IReadOnlyList<string> Via { get; init; } = [];
}
