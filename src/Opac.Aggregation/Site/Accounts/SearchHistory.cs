using NodaTime;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>Each user's latest searches, as the parameters of their pages. Thread-safe.</summary>
internal sealed class SearchHistory(SiteDatabase database)
{
    public const int MostSearches = 200;

    // What PostgreSQL can index.
    private const int LongestAddress = 2500;

    public List<(string Address, Instant At)> Of(User user) =>
    [
        .. database.List<(string Address, long At)>("SELECT address, searched_at FROM history WHERE user_id = @Id ORDER BY searched_at DESC", new { user.Id })
            .Select(row => (row.Address, Instant.FromUnixTimeMilliseconds(row.At))),
    ];

    public void Add(User user, string address) => database.Execute(
        """
        INSERT INTO history (user_id, address, searched_at) SELECT id, @address, @Now FROM users WHERE id = @Id AND length(@address) <= @LongestAddress
        ON CONFLICT (user_id, address) DO UPDATE SET searched_at = @Now;
        DELETE FROM history WHERE user_id = @Id AND address NOT IN (SELECT address FROM history WHERE user_id = @Id ORDER BY searched_at DESC LIMIT @MostSearches)
        """,
        new { user.Id, address, database.Now, MostSearches, LongestAddress });

    /// <param name="address">Null for all.</param>
    public void Forget(User user, string? address) => database.Execute("DELETE FROM history WHERE user_id = @Id AND address = coalesce(@address, address)", new { user.Id, address });
}
