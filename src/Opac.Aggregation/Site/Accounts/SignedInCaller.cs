using Opac.Aggregation.Searching.Callers;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>A caller who has an account. Searching sees only the groups.</summary>
internal sealed record SignedInCaller : Caller
{
    public SignedInCaller(User user, Credential? token = null)
    {
        User = user;
        Token = token;
        IsSignedIn = true;
        IsAdministrator = user.IsAdministrator;
        Groups = user.Groups;
    }

    public User User { get; }

    /// <summary>The session or API key that vouches for the user. It is null for a password.</summary>
    public Credential? Token { get; }
}
