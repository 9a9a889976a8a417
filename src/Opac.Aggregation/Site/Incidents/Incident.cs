using NodaTime;

namespace Opac.Aggregation.Site.Incidents;

/// <summary>Something that is failing, or that waits for an administrator: a row of <c>incidents</c>.</summary>
internal sealed record Incident
{
    public required IncidentKind Kind { get; init; }

    /// <summary>The archive that it concerns. It is empty for a backup.</summary>
    public required string ArchiveId { get; init; }

    /// <summary>The latest cause, in English. For held deletions it names their source.</summary>
    public required string Detail { get; init; }

    /// <summary>How many deletions are held.</summary>
    public long RecordCount { get; init; }

    public Instant BeganAt { get; init; }

    /// <summary>When any node last saw it.</summary>
    public Instant SeenAt { get; init; }

    public bool IsOver { get; init; }

    public static Incident OfFailure(IncidentKind kind, string archiveId, string cause) =>
        new()
        {
            Kind = kind,
            ArchiveId = archiveId,
            Detail = cause,
        };

    public static Incident OfHeldDeletions(string archiveId, long count, string source) =>
        new()
        {
            Kind = IncidentKind.HeldDeletions,
            ArchiveId = archiveId,
            Detail = source,
            RecordCount = count,
        };

    /// <summary>
    /// Whether it has lasted long enough to be mailed. Nothing tries a backup again soon, and held deletions wait for
    /// a person, so those are due at once.
    /// </summary>
    public bool IsDueAfter(TimeSpan delay) =>
        Kind is IncidentKind.Backup or IncidentKind.HeldDeletions || SeenAt - BeganAt >= Duration.FromTimeSpan(delay);
}
