using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Logging;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>The one place where a password is tried, so that guessing is slowed on every entrance alike. Thread-safe.</summary>
internal sealed class PasswordVerifier(UserStore users, TokenStore tokens, ILogger log) : IDisposable
{
    public const int FreeGuesses = 5;

    // The first is strict, and lets no stranger lock a user out. The others catch many names from one place, and one name from many.
    private readonly AttemptRateLimiter forNameAndClient = new(FreeGuesses, TimeSpan.FromSeconds(30));
    private readonly AttemptRateLimiter forClient = new(30, TimeSpan.FromSeconds(10));
    private readonly AttemptRateLimiter forName = new(50, TimeSpan.FromSeconds(30));

    // Guesses at one name take turns, so that a burst cannot get in before its failures are counted.
    private readonly SemaphoreSlim[] turns = [.. Enumerable.Range(0, 16).Select(_ => new SemaphoreSlim(1))];

    // HTTP Basic sends the password with every request, and its hash is slow on purpose.
    private readonly MemoryCache proven = new(new MemoryCacheOptions { SizeLimit = 10_000 });
    private readonly byte[] provenKey = RandomNumberGenerator.GetBytes(32);

    /// <summary>For programs, whose password may also be an API key. Null when it is wrong, or the user is not active.</summary>
    /// <inheritdoc cref="UserWithAsync"/>
    public async Task<Caller?> CallerWithAsync(string name, string secret, IPAddress? from, CancellationToken cancellation) =>
        TokenStore.LooksLikeOne(secret) ? tokens.CallerWith(secret, TokenPurpose.Key)
        : await UserWithAsync(name, secret, from, cancellation) is { IsActive: true } user ? new SignedInCaller(user) : null;

    /// <summary>Null when the name or the password is wrong. The user may not be active.</summary>
    /// <exception cref="ThrottledException">Too many were wrong lately; this one was not tried.</exception>
    public async Task<User?> UserWithAsync(string name, string password, IPAddress? from, CancellationToken cancellation)
    {
        var (key, client) = (AccountRules.KeyOf(CleanText.Excerpt(name, 100)), AttemptRateLimiter.ClientAt(from));
        (AttemptRateLimiter Allowance, string Key)[] limits = [(forNameAndClient, $"{client} {key}"), (forClient, client), (forName, key)];
        var turn = turns[(uint)key.GetHashCode(StringComparison.Ordinal) % turns.Length];
        await turn.WaitAsync(cancellation);
        try
        {
            Array.ForEach(limits, limit => limit.Allowance.Demand(limit.Key, spends: false));
            var user = users.Find(key);
            if (IsRight(user, password))
            {
                return user;
            }

            Array.ForEach(limits, limit => limit.Allowance.TrySpend(limit.Key));
            // An unknown name may be a password in the wrong field.
            log.LogWarning("A wrong password for {User} came from {Address}.", user?.Name ?? "an unknown name", from?.ToString());
            return null;
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => Array.ForEach<IDisposable>([forNameAndClient, forClient, forName, proven, .. turns], part => part.Dispose());

    private bool IsRight(User? user, string password)
    {
        // With the stored hash in it, the proof lapses when the password changes.
        var proof = Convert.ToHexString(HMACSHA256.HashData(provenKey, Encoding.UTF8.GetBytes($"{user?.PasswordHash} {password}")));
        return proven.TryGetValue(proof, out _)
            || (UserStore.HasPassword(user, password) && proven.Set(proof, true, new MemoryCacheEntryOptions { Size = 1, AbsoluteExpirationRelativeToNow = TimeSpan.FromMinutes(10) }));
    }
}
