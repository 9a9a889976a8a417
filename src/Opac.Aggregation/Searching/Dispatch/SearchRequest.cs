using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>A search, in the one form that every entrance turns its input into.</summary>
internal sealed record SearchRequest(Query Query, Caller Caller)
{
    /// <summary>How closely records have to agree with the query's words.</summary>
    public MatchMode Match { get; init; }

    /// <summary>
    /// A further condition, such as a chosen facet, or null. It is never loosened, and does not decide whether the
    /// query is, so that a facet leads to as many records as it has counted.
    /// </summary>
    public Query? Filter { get; init; }

    /// <summary>What there is to say about how the query was read. The result passes it on.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <inheritdoc cref="QueryReading.AsPastedTitle"/>
    public PastedTitle? AsPastedTitle { get; init; }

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

    /// <summary>Whether each outcome explains what was done for its archive, and each record its score.</summary>
    public bool Explains { get; init; }

    /// <summary>Whether a list of every hit has to bypass the cache.</summary>
    public bool BypassesCache { get; init; }

    /// <summary>Whether a page searches for its own purposes. Such a search is not logged as the caller's.</summary>
    public bool IsIncidental { get; init; }

    /// <summary>Whether this shows the caller's last search in another way. The query log counts it once.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>The archives that the search has come through, if another Opac has passed it on.</summary>
    public IReadOnlyList<string> Via { get; init; } = [];

    /// <summary>The query together with the filter.</summary>
    public Query FilteredQuery => QueryAlgebra.Restrict(Query, Filter);

    /// <summary>Makes the request for a text that has been read in that mode.</summary>
    public static SearchRequest For(QueryReading reading, MatchMode match, Caller caller) =>
        new(reading.Query, caller)
        {
            Match = match,
            Notices = reading.Notices,
            AsPastedTitle = reading.AsPastedTitle,
        };
}
