using NodaTime;
using Opac.Aggregation.Searching.Callers;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>An account as it was when it was read: a row of <c>users</c>, with its groups.</summary>
internal sealed record User
{
    public required long Id { get; init; }

    public required string Name { get; init; }

    public string? Email { get; init; }

    public bool IsEmailConfirmed { get; init; }

    /// <summary>Whether the account has been approved and is not blocked.</summary>
    public bool IsActive { get; init; }

    /// <summary>Whether the account still waits for its first approval.</summary>
    public bool IsWaiting { get; init; }

    public Instant CreatedAt { get; init; }

    public IReadOnlyList<string> Groups { get; init; } = [];

    public bool IsAdministrator => Groups.Contains(GroupNames.Administrators);

    /// <summary>The address to which mail may be sent, or null if the user has not confirmed one.</summary>
    public string? ConfirmedEmail => IsEmailConfirmed ? Email : null;

    public required string PasswordHash { get; init; }

    /// <summary>The name, followed by the groups in brackets.</summary>
    public string Summary => Groups.Count == 0 ? Name : $"{Name} ({string.Join(", ", Groups)})";

    public override string ToString() => Name;
}
