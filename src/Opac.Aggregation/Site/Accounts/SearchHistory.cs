using NodaTime;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>Stores each user's latest searches, as the parameters of their pages. It is thread-safe.</summary>
internal sealed class SearchHistory(SiteDatabase database)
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
    /// Remembers a search unless its address is too long, and forgets the oldest ones past the limit.
    /// </summary>
    public void Add(User user, string address)
    {
        const string UpsertAndTrim = """
            INSERT INTO history (user_id, address, searched_at)
            SELECT id, @address, @Now FROM users WHERE id = @Id AND length(@address) <= @MaxAddressLength
            ON CONFLICT (user_id, address) DO UPDATE SET searched_at = @Now;

            DELETE FROM history WHERE user_id = @Id AND address NOT IN (
                SELECT address FROM history WHERE user_id = @Id ORDER BY searched_at DESC LIMIT @maxSearches
            )
            """;
        database.Execute(
            UpsertAndTrim,
            new
            {
                user.Id,
                address,
                database.Now,
                maxSearches = MaxSearches,
                MaxAddressLength,
            }
        );
    }

    /// <param name="address">The search to forget, or null to forget them all.</param>
    public void Forget(User user, string? address)
    {
        const string Delete = "DELETE FROM history WHERE user_id = @Id AND address = coalesce(@address, address)";
        database.Execute(Delete, new { user.Id, address });
    }
}
