using NodaTime;
using Opac.Aggregation.Searching.Callers;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>An account as it was when it was read.</summary>
internal sealed record User
{
    public required long Id { get; init; }

    public required string Name { get; init; }

    public string? Email { get; init; }

    public bool IsEmailConfirmed { get; init; }

    /// <summary>False until it is approved, and while it is blocked.</summary>
    public bool IsActive { get; init; }

    /// <summary>Whether it has never been approved.</summary>
    public bool IsWaiting { get; init; }

    public Instant CreatedAt { get; init; }

    public IReadOnlyList<string> Groups { get; init; } = [];

    public bool IsAdministrator => Groups.Contains(GroupNames.Administrators);

    /// <summary>The address that may get mail; null for none.</summary>
    public string? ConfirmedEmail => IsEmailConfirmed ? Email : null;

    public required string PasswordHash { get; init; }

    /// <summary>The name and the groups.</summary>
    public string Summary => Groups.Count == 0 ? Name : $"{Name} ({string.Join(", ", Groups)})";

    public override string ToString() => Name;
}
