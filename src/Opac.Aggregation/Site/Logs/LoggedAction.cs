using NodaTime;

namespace Opac.Aggregation.Site.Logs;

/// <summary>One entry of the <see cref="ActionLog"/>.</summary>
internal sealed record LoggedAction
{
    public long Id { get; init; }

    public Instant DoneAt { get; init; }

    /// <summary>The name of the user who acted, or null if the action came from the command line.</summary>
    public string? Actor { get; init; }

    public ActionKind Kind { get; init; }

    /// <summary>What the action was done to, such as a user or a file.</summary>
    public string Subject { get; init; } = "";
}
