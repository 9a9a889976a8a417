using System.Security.Cryptography;
using NodaTime;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>
/// Stores tokens, which are random secrets that stand for a user. They cannot be guessed, so one quick hash is enough
/// to protect them. It is thread-safe.
/// </summary>
internal sealed class TokenStore(SiteDatabase database, UserStore users)
{
    private const int MaxKeysPerUser = 20;
    private const string Prefix = "opac_";
    private const int HexDigits = 48;

    public static Duration SessionLifetime { get; } = Duration.FromDays(30);

    public static bool LooksLikeToken(string text) =>
        text.Length == Prefix.Length + HexDigits && text.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>Creates a token.</summary>
    /// <returns>The secret. Only its hash is stored, so it cannot be read again.</returns>
    /// <exception cref="RequestException">The user has too many keys.</exception>
    public string Issue(User user, TokenPurpose purpose, string label = "")
    {
        if (purpose == TokenPurpose.Key && ListKeys(user).Count >= MaxKeysPerUser)
        {
            throw new RequestException(
                LocalizableText.Of("You have the limit of {0} keys. Revoke one first.", MaxKeysPerUser)
            );
        }

        const string Insert = """
            INSERT INTO tokens (hash, user_id, purpose, label, created_at, expires_at)
            VALUES (@hash, @Id, @purpose, @label, @Now, @expiresAt)
            """;
        var secret = Prefix + RandomNumberGenerator.GetHexString(HexDigits, lowercase: true);
        var values = new
        {
            hash = Fingerprint.Of(secret),
            user.Id,
            purpose = purpose.ToString(),
            label,
            database.Now,
            expiresAt = database.Now + GetLifetime(purpose),
        };
        database.Execute(Insert, values);
        return secret;
    }

    /// <returns>
    /// The token and its user, who may be inactive, or null if the secret is unknown, revoked or expired.
    /// </returns>
    public UserToken? Find(string secret, TokenPurpose purpose)
    {
        // A token that was issued under a clock that was ahead would otherwise outlast its lifetime by as much.
        const string Select = """
            SELECT * FROM tokens
            WHERE hash = @hash AND purpose = @purpose
                AND (expires_at IS NULL OR (expires_at > @Now AND created_at <= @latestIssue))
            """;
        var values = new
        {
            hash = Fingerprint.Of(secret),
            purpose = purpose.ToString(),
            database.Now,
            latestIssue = database.Now + ClockWatch.MaxDifference,
        };
        if (database.List<Credential>(Select, values) is not [var token])
        {
            return null;
        }

        return users.Find(token.UserId) is { } user ? new UserToken(user, token) : null;
    }

    /// <returns>The caller, or null unless the secret stands for an active user.</returns>
    public Caller? Authenticate(string secret, TokenPurpose purpose)
    {
        var found = Find(secret, purpose);
        return found is { User.IsActive: true } ? new SignedInCaller(found.User, found.Token) : null;
    }

    public List<Credential> ListKeys(User user)
    {
        const string Select = "SELECT * FROM tokens WHERE user_id = @Id AND purpose = @purpose ORDER BY id";
        return database.List<Credential>(Select, new { user.Id, purpose = nameof(TokenPurpose.Key) });
    }

    public void Revoke(User user, long tokenId) =>
        database.Execute("DELETE FROM tokens WHERE user_id = @Id AND id = @tokenId", new { user.Id, tokenId });

    public void DeleteExpired() =>
        database.Execute("DELETE FROM tokens WHERE expires_at <= @Now", new { database.Now });

    /// <returns>How long such a token is valid, or null if it never expires.</returns>
    private static Duration? GetLifetime(TokenPurpose purpose) =>
        purpose switch
        {
            TokenPurpose.Session => SessionLifetime,
            TokenPurpose.Reset => Duration.FromHours(2),
            TokenPurpose.Confirm => Duration.FromDays(7),
            _ => null,
        };
}
