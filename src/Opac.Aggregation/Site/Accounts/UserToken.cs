namespace Opac.Aggregation.Site.Accounts;

/// <summary>A valid token, and the user for whom it stands.</summary>
internal sealed record UserToken(User User, Credential Token);
