using Opac.Aggregation.Site.Accounts;

namespace Opac.Aggregation.Searching.Callers;

/// <summary>Who asks, as of this request.</summary>
/// <param name="User">Null for a stranger, and on the command line.</param>
internal sealed record Caller(User? User, bool IsAdministrator)
{
    public static Caller Anonymous { get; } = new(null, IsAdministrator: false);

    public static Caller Administrator { get; } = new(null, IsAdministrator: true);

    /// <summary>The session or API key that vouches for the user.</summary>
    public Credential? Token { get; init; }

    /// <summary>How the request came in, such as <c>pages</c> or <c>soap</c>. Searches without one are not logged.</summary>
    public string? Entrance { get; init; }

    /// <summary>Whether the user has signed in on the pages, rather than as a program.</summary>
    public bool HasSession => Token?.Purpose == TokenPurpose.Session;

    public static Caller Of(User user, Credential? token = null) => new(user, user.IsAdministrator) { Token = token };

    /// <param name="groups">Null for anyone.</param>
    public bool IsInAny(IReadOnlyList<string>? groups) =>
        groups is null || IsAdministrator || (User is not null && groups.Any(group => group == GroupNames.AnyUser || User.Groups.Contains(group)));
}
