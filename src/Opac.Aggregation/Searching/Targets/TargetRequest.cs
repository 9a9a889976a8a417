using System.Collections.Concurrent;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Ranking;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>Asks one archive for its total and for the start of its list of hits.</summary>
/// <param name="End">The index after the last hit that is needed, counted from the start of the whole list.</param>
internal sealed record TargetRequest(Query Query, SortOrder Sort, int End, Deadline Deadline)
{
    /// <summary>How the hits are scored, or null to score them by the query alone.</summary>
    public Scoring? Scoring { get; init; }

    /// <summary>Whether a hit may lack some of the typed words, so that very many records may be hits.</summary>
    public bool IsLoosened { get; init; }

    /// <summary>Whether no other archive is searched, so that the hits are not merged.</summary>
    public bool IsAlone { get; init; }

    /// <summary>How many of the first hits are not needed. The target may leave them out.</summary>
    public int Skip { get; init; }

    /// <summary>Whether the target should count facets over all of its hits, if it can.</summary>
    public bool CountsFacets { get; init; }

    /// <summary>The archives, on any Opac node, that the search has come through. The last is this one.</summary>
    public IReadOnlyList<string> Via { get; init; } = [];

    /// <summary>
    /// Collects a line for each step that the target takes. Where it is set, nothing comes from a cache, and records
    /// keep their raw values.
    /// </summary>
    public ConcurrentQueue<string>? Explanation { get; init; }

    /// <summary>Is called with each request that the archive is sent, so that it can be logged.</summary>
    public Action<string>? OnSent { get; init; }

    /// <summary>Reports a request to the explanation and to the log.</summary>
    /// <param name="request">The request in the archive's own query language.</param>
    public void ReportSent(string request)
    {
        Explanation?.Enqueue($"Sent: {request}");
        OnSent?.Invoke(request);
    }
}
