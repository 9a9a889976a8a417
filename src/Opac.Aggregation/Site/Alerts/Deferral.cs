namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// Says that one user is behind the others in one catalogue's change log, because their profiles took too long. It is a
/// row of <c>deferrals</c>.
/// </summary>
internal sealed record Deferral
{
    public long UserId { get; init; }

    /// <summary>The catalogue's <see cref="ArchiveKey"/>.</summary>
    public string Target { get; init; } = "";

    /// <summary>The number of the last change that has been matched for this user.</summary>
    public long Number { get; init; }

    /// <summary>Each profile's number of matches since the user fell behind, in JSON.</summary>
    public string Counts { get; init; } = "";
}
