using NodaTime;

namespace Opac.Aggregation.Site.Logs;

internal sealed record LoggedQuery
{
    public Instant AskedAt { get; init; }

    public string Entrance { get; init; } = "";

    public string Query { get; init; } = "";

    /// <summary>The same for queries that count as one.</summary>
    public string QueryKey => Query.ToLowerInvariant();

    public long? Total { get; init; }

    public bool IsComplete { get; init; }

    public long Milliseconds { get; init; }
}
