using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>A search, in the one form that every entrance turns its input into.</summary>
internal sealed record SearchRequest(Query Query, Caller Caller)
{
    /// <summary>The ids of the archives to search. An empty list means all that the caller may search.</summary>
    public IReadOnlyList<string> Targets { get; init; } = [];

    /// <summary>The id of a collection. Only its archives are then asked, and only for its records.</summary>
    public string? Collection { get; init; }

    /// <summary>How the thesaurus widens the query.</summary>
    public ExpansionOptions Expansion { get; init; } = ExpansionOptions.None;

    /// <summary>How many headings each facet lists. With 0, no facets are counted.</summary>
    public int FacetSize { get; init; }

    public SortOrder Sort { get; init; } = SortOrder.Relevance;

    /// <summary>How many records the page has at most, or null for the site's page size.</summary>
    public int? Limit { get; init; }

    /// <summary>How many records of the merged list come before the page.</summary>
    public int Offset { get; init; }

    /// <summary>
    /// Whether a programme is listed once for each archive that has it. Some clients rely on getting as many records
    /// as the total says.
    /// </summary>
    public bool KeepsDuplicates { get; init; }

    /// <summary>Whether each outcome explains what its archive was sent, and what Opac did with the answer.</summary>
    public bool Explains { get; init; }

    /// <summary>Whether a list of every hit has to bypass the cache.</summary>
    public bool BypassesCache { get; init; }

    /// <summary>Whether a page searches for its own purposes. Such a search is not logged as the caller's.</summary>
    public bool IsIncidental { get; init; }

    /// <summary>Whether this shows the caller's last search in another way. The query log counts it once.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>The archives that the search has come through, if another Opac has passed it on.</summary>
    public IReadOnlyList<string> Via { get; init; } = [];
}
