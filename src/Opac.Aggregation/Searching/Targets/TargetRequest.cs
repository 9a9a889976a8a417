using System.Collections.Concurrent;
using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>Asks one archive for its total and its first <paramref name="Count"/> hits.</summary>
internal sealed record TargetRequest(Query Query, SortOrder Sort, int Count, Deadline Deadline)
{
    /// <summary>Whether no other archive is searched, so that the hits are not merged.</summary>
    public bool IsAlone { get; init; }

    /// <summary>So many of the first hits are not needed, and may be left out.</summary>
    public int Skip { get; init; }

    /// <summary>Whether a target that can should count facets over all its hits.</summary>
    public bool CountsFacets { get; init; }

    /// <summary>The archives, on any Opac, that this search has come through; the last is this one.</summary>
    public IReadOnlyList<string> Via { get; init; } = [];

    /// <summary>Where to tell each step. With it nothing comes from a cache, and records keep their raw values.</summary>
    public ConcurrentQueue<string>? Explanation { get; init; }

    public Action<string>? Sending { get; init; }

    /// <summary>Tells the explanation and the log of a request, in the archive's own query language.</summary>
    public void TellSent(string request)
    {
        Explanation?.Enqueue($"Sent: {request}");
        Sending?.Invoke(request);
    }
}
