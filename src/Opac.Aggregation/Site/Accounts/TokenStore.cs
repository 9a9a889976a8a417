using System.Security.Cryptography;
using NodaTime;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>Random secrets that stand for a user. They cannot be guessed, so one quick hash protects them. Thread-safe.</summary>
internal sealed class TokenStore(SiteDatabase database, UserStore users)
{
    public const int MostKeys = 20;

    private const string Prefix = "opac_";
    private const int Digits = 48;

    public static Duration SessionLife { get; } = Duration.FromDays(30);

    public static bool LooksLikeOne(string text) => text.Length == Prefix.Length + Digits && text.StartsWith(Prefix, StringComparison.Ordinal);

    /// <returns>The secret, which cannot be had again.</returns>
    /// <exception cref="RequestException">The user has too many keys.</exception>
    public string Issue(User user, TokenPurpose purpose, string label = "")
    {
        if (purpose == TokenPurpose.Key && KeysOf(user).Count >= MostKeys)
        {
            throw new RequestException(LocalizableText.Of("You have the limit of {0} keys. Revoke one first.", MostKeys));
        }

        var secret = Prefix + RandomNumberGenerator.GetHexString(Digits, lowercase: true);
        Duration? life = purpose switch { TokenPurpose.Session => SessionLife, TokenPurpose.Reset => Duration.FromHours(2), TokenPurpose.Confirm => Duration.FromDays(7), _ => null };
        database.Execute(
            """
            DELETE FROM tokens WHERE expires_at <= @Now;
            INSERT INTO tokens (hash, user_id, purpose, label, created_at, expires_at) VALUES (@hash, @Id, @purpose, @label, @Now, @end)
            """,
            new { hash = Fingerprint.Of(secret), user.Id, purpose = purpose.ToString(), label, database.Now, end = database.Now + life });
        return secret;
    }

    /// <summary>Null for a secret that is unknown, revoked or expired. The user may not be active.</summary>
    public (User User, Credential Token)? Find(string secret, TokenPurpose purpose) => database.List<Credential>(
        "SELECT * FROM tokens WHERE hash = @hash AND purpose = @purpose AND (expires_at IS NULL OR expires_at > @Now)",
        new { hash = Fingerprint.Of(secret), purpose = purpose.ToString(), database.Now }) is [var token] && users.Find(token.UserId) is { } user ? (user, token) : null;

    /// <summary>Null unless the secret stands for an active user.</summary>
    public Caller? CallerWith(string secret, TokenPurpose purpose) => Find(secret, purpose) is ({ IsActive: true } user, var token) ? new SignedInCaller(user, token) : null;

    public List<Credential> KeysOf(User user) =>
        database.List<Credential>("SELECT * FROM tokens WHERE user_id = @Id AND purpose = @purpose ORDER BY id", new { user.Id, purpose = nameof(TokenPurpose.Key) });

    public void Revoke(User user, long token) => database.Execute("DELETE FROM tokens WHERE user_id = @Id AND id = @token", new { user.Id, token });
}
