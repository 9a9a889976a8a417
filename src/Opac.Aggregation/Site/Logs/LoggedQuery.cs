using NodaTime;

namespace Opac.Aggregation.Site.Logs;

/// <summary>One entry of the <see cref="QueryLog"/>.</summary>
internal sealed record LoggedQuery
{
    public Instant AskedAt { get; init; }

    /// <summary>How the search came in, such as <c>pages</c> or <c>soap</c>.</summary>
    public string Entrance { get; init; } = "";

    public string Query { get; init; } = "";

    /// <summary>The key by which reports group queries, so that those that differ only in case count as one.</summary>
    public string QueryKey => Query.ToLowerInvariant();

    /// <summary>The number of hits, or null if no archive answered.</summary>
    public long? Total { get; init; }

    /// <summary>Whether every archive answered in full.</summary>
    public bool IsComplete { get; init; }

    /// <summary>How long it took until every archive had answered or failed.</summary>
    public long Milliseconds { get; init; }
}
