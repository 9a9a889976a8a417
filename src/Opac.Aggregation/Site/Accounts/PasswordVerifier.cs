using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Logging;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>
/// Verifies passwords for every entrance, so that guessing is slowed on all of them alike. It is thread-safe.
/// </summary>
internal sealed class PasswordVerifier(UserStore users, TokenStore tokens, ILogger log) : IDisposable
{
    /// <summary>How many wrong passwords one client may send for one name before it has to wait.</summary>
    public const int FreeGuesses = 5;

    private const int MaxNameLength = 100;
    private const int NameLockCount = 16;
    private const int MaxCachedProofs = 10_000;
    private const int ProofKeyBytes = 32;

    private static readonly TimeSpan ProofLifetime = TimeSpan.FromMinutes(10);

    // The strict limit counts each client apart, so that a stranger cannot use it to lock a user out.
    private readonly AttemptRateLimiter perNameAndClient = new(FreeGuesses, pause: TimeSpan.FromSeconds(30));

    // The looser limits catch one client that tries many names, and many clients that try one name.
    private readonly AttemptRateLimiter perClient = new(attempts: 30, pause: TimeSpan.FromSeconds(10));
    private readonly AttemptRateLimiter perName = new(attempts: 50, pause: TimeSpan.FromSeconds(30));

    // Guesses at one name run one at a time, so that a burst cannot get in before its wrong guesses are counted.
    private readonly SemaphoreSlim[] nameLocks =
    [
        .. Enumerable.Range(0, NameLockCount).Select(_ => new SemaphoreSlim(1)),
    ];

    // HTTP Basic sends the password with every request, and hashing it is slow on purpose. So a correct password is
    // remembered for a while by its proof, which is a quick keyed hash.
    private readonly MemoryCache proofs = new(new MemoryCacheOptions { SizeLimit = MaxCachedProofs });
    private readonly byte[] proofKey = RandomNumberGenerator.GetBytes(ProofKeyBytes);

    /// <summary>Authenticates a program, whose secret is either a password or an API key.</summary>
    /// <returns>The caller, or null if the secret is wrong or the user is not active.</returns>
    /// <inheritdoc cref="VerifyAsync" path="/exception"/>
    public async Task<Caller?> AuthenticateAsync(
        string name,
        string secret,
        IPAddress? from,
        CancellationToken cancellation
    )
    {
        if (TokenStore.LooksLikeToken(secret))
        {
            return tokens.Authenticate(secret, TokenPurpose.Key);
        }

        var user = await VerifyAsync(name, secret, from, cancellation);
        return user is { IsActive: true } ? new SignedInCaller(user) : null;
    }

    /// <summary>Verifies a user's password.</summary>
    /// <returns>The user, who may be inactive, or null if the name or the password is wrong.</returns>
    /// <exception cref="ThrottledException">Too many passwords were wrong lately, so this was not tried.</exception>
    public async Task<User?> VerifyAsync(string name, string password, IPAddress? from, CancellationToken cancellation)
    {
        var nameKey = AccountRules.KeyOf(CleanText.Excerpt(name, MaxNameLength));
        var clientKey = AttemptRateLimiter.GetClientKey(from);
        var nameAndClientKey = $"{clientKey} {nameKey}";

        var nameLock = nameLocks[(uint)nameKey.GetHashCode(StringComparison.Ordinal) % nameLocks.Length];
        await nameLock.WaitAsync(cancellation);
        try
        {
            perNameAndClient.ThrowIfExhausted(nameAndClientKey);
            perClient.ThrowIfExhausted(clientKey);
            perName.ThrowIfExhausted(nameKey);

            var user = users.Find(nameKey);
            if (IsCorrect(user, password))
            {
                return user;
            }

            perNameAndClient.TrySpend(nameAndClientKey);
            perClient.TrySpend(clientKey);
            perName.TrySpend(nameKey);

            // An unknown name is not logged, because it may be a password that was typed into the wrong field.
            var loggedName = user?.Name ?? "an unknown name";
            log.LogWarning("A wrong password for {User} came from {Address}.", loggedName, from?.ToString());
            return null;
        }
        finally
        {
            nameLock.Release();
        }
    }

    public void Dispose()
    {
        perNameAndClient.Dispose();
        perClient.Dispose();
        perName.Dispose();
        proofs.Dispose();
        foreach (var nameLock in nameLocks)
        {
            nameLock.Dispose();
        }
    }

    private bool IsCorrect(User? user, string password)
    {
        // The proof covers the stored hash, so it lapses when the password changes.
        var hashAndPassword = Encoding.UTF8.GetBytes($"{user?.PasswordHash} {password}");
        var proof = Convert.ToHexString(HMACSHA256.HashData(proofKey, hashAndPassword));
        if (proofs.TryGetValue(proof, out _))
        {
            return true;
        }

        if (!UserStore.HasPassword(user, password))
        {
            return false;
        }

        var options = new MemoryCacheEntryOptions { Size = 1, AbsoluteExpirationRelativeToNow = ProofLifetime };
        proofs.Set(proof, true, options);
        return true;
    }
}
