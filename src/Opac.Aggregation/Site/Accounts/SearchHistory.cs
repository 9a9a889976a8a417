using System.Data.Common;
using Dapper;
using Microsoft.Extensions.Logging;
using NodaTime;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>Stores each user's latest searches, as the parameters of their pages. It is thread-safe.</summary>
internal sealed class SearchHistory(SiteDatabase database, ILogger log)
{
    public const int MaxSearches = 200;

    // PostgreSQL cannot index a longer value.
    private const int MaxAddressLength = 2500;

    /// <summary>Lists a user's searches, with the latest first.</summary>
    public List<PastSearch> ListFor(User user)
    {
        const string Select = "SELECT address, searched_at FROM history WHERE user_id = @Id ORDER BY searched_at DESC";
        var rows = database.List<(string Address, long SearchedAt)>(Select, new { user.Id });
        return rows.ConvertAll(row => new PastSearch(row.Address, Instant.FromUnixTimeMilliseconds(row.SearchedAt)));
    }

    /// <summary>
    /// Remembers a search unless its address is too long, and forgets the oldest ones past the limit. The search
    /// goes on if the store cannot take it, so a failure is only logged.
    /// </summary>
    public void Add(User user, string address)
    {
        // The lock on the user's row keeps their own searches apart, and makes nobody else wait.
        var lockUser = database.Location.IsShared ? "FOR NO KEY UPDATE" : "";
        var upsertAndTrim = $"""
            INSERT INTO history (user_id, address, searched_at)
            SELECT id, @address, @Now FROM users WHERE id = @Id AND length(@address) <= @MaxAddressLength {lockUser}
            ON CONFLICT (user_id, address) DO UPDATE SET searched_at = @Now;

            DELETE FROM history WHERE user_id = @Id AND address NOT IN (
                SELECT address FROM history WHERE user_id = @Id ORDER BY searched_at DESC LIMIT @maxSearches
            )
            """;
        var values = new
        {
            user.Id,
            address,
            database.Now,
            maxSearches = MaxSearches,
            MaxAddressLength,
        };
        try
        {
            database.WriteUnlocked(connection => connection.Execute(upsertAndTrim, values));
        }
        catch (DbException exception)
        {
            log.LogWarning("A search is missing from its user's history. {Cause}", StoreFailure.Describe(exception));
        }
    }

    /// <param name="address">The search to forget, or null to forget them all.</param>
    public void Forget(User user, string? address)
    {
        const string Delete = "DELETE FROM history WHERE user_id = @Id AND address = coalesce(@address, address)";
        database.Execute(Delete, new { user.Id, address });
    }
}
