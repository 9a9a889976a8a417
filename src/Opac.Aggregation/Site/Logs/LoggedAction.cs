using NodaTime;

namespace Opac.Aggregation.Site.Logs;

internal sealed record LoggedAction
{
    public long Id { get; init; }

    public Instant DoneAt { get; init; }

    /// <summary>Null for the command line.</summary>
    public string? Actor { get; init; }

    public ActionKind Kind { get; init; }

    public string Subject { get; init; } = "";
}
