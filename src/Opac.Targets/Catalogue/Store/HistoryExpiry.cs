using System.Data.Common;
using Dapper;
using NodaTime;

namespace Opac.Targets.Catalogue.Store;

/// <summary>Drops the replaced versions of records once they have been kept long enough.</summary>
/// <param name="keptFor">How long a version is kept after it was replaced.</param>
internal sealed class HistoryExpiry(DbConnection connection, Duration keptFor)
{
    private static readonly Duration CheckInterval = Duration.FromDays(1);

    private Instant? LastCheck =>
        connection.ExecuteScalar<long?>("SELECT checked_at FROM expiry") is { } time
            ? Instant.FromUnixTimeMilliseconds(time)
            : null;

    /// <summary>Whether a day has passed since the last check, or the clock has been set back.</summary>
    public bool IsDue(Instant now) => LastCheck is not { } last || now >= last + CheckInterval || now < last;

    /// <summary>Drops what has expired, if a check is due. The caller holds the transaction.</summary>
    public void Run(Instant now)
    {
        if (keptFor == Duration.Zero)
        {
            ExpireAllButLatest();
        }

        if (!IsDue(now))
        {
            return;
        }

        // A version goes only when two checks agree on its age, so a clock that is wrong for a while drops nothing.
        if (LastCheck is { } lastCheck)
        {
            ExpireSetsMadeBefore(Instant.Min(now, lastCheck) - keptFor);
        }

        const string Sql = "DELETE FROM expiry; INSERT INTO expiry VALUES (1, @time)";
        connection.Execute(Sql, new { time = now.ToUnixTimeMilliseconds() });
    }

    private void ExpireAllButLatest()
    {
        const string Sql =
            "SELECT last_change FROM change_sets WHERE NOT is_expired ORDER BY number DESC LIMIT 1 OFFSET 1";
        if (connection.ExecuteScalar<long?>(Sql) is { } lastChange)
        {
            ExpireSetsUpTo(lastChange);
        }
    }

    private void ExpireSetsMadeBefore(Instant time)
    {
        const string Sql = "SELECT max(last_change) FROM change_sets WHERE NOT is_expired AND made_at < @milliseconds";
        if (
            connection.ExecuteScalar<long?>(Sql, new { milliseconds = time.ToUnixTimeMilliseconds() }) is { } lastChange
        )
        {
            ExpireSetsUpTo(lastChange);
        }
    }

    // An undo needs the later sets' versions too, so a set always expires together with all before it.
    private void ExpireSetsUpTo(long lastChange)
    {
        const string SelectExpiredChange = "SELECT coalesce(max(last_change), 0) FROM change_sets WHERE is_expired";
        const string MarkExpired =
            "UPDATE change_sets SET is_expired = TRUE WHERE NOT is_expired AND last_change <= @lastChange";

        var firstChange = connection.ExecuteScalar<long>(SelectExpiredChange) + 1;
        DropVersionsReplacedBy(firstChange, lastChange);
        connection.Execute(MarkExpired, new { lastChange });
    }

    private void DropVersionsReplacedBy(long firstChange, long lastChange)
    {
        const string Replaced =
            "SELECT replaces FROM changes WHERE number BETWEEN @firstChange AND @lastChange AND replaces IS NOT NULL";
        const string Sql = $"""
            DELETE FROM edits WHERE number IN ({Replaced});
            DELETE FROM changes WHERE number IN ({Replaced})
            """;
        connection.Execute(Sql, new { firstChange, lastChange });
    }
}
