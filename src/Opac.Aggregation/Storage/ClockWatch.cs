using System.Data;
using Dapper;
using NodaTime;

namespace Opac.Aggregation.Storage;

/// <summary>
/// Tells whether the clock can be trusted to delete things by their age. A clock that has leapt far ahead looks just
/// like a server that was off for that long, so it is believed only once it has kept its course for a week.
/// </summary>
internal sealed class ClockWatch(SiteDatabase database)
{
    public const int WaitingDays = 7;

    // These name rows of the table of schedules.
    private const string LastTrustedTime = "clock";
    private const string FirstTimeAfterLeap = "clock's leap";

    private static readonly Duration MaxStep = Duration.FromDays(180);

    /// <summary>
    /// How far one node's clock may be ahead of another's, as when its time zone is mistaken. A stored time that is
    /// further ahead than it could be, by more than this, comes from a wrong clock.
    /// </summary>
    public static Duration MaxDifference { get; } = Duration.FromHours(14);

    /// <summary>Compares the clock with the last time that any node has trusted, and remembers what it shows.</summary>
    public bool IsTrustworthy() => database.Write(connection => Check(connection, database.Now));

    private static bool Check(IDbConnection connection, Instant now)
    {
        var hasLeapt = now - Read(connection, LastTrustedTime) > MaxStep;
        if (hasLeapt && IsLeapRecent(connection, now))
        {
            return false;
        }

        connection.Execute("DELETE FROM schedule WHERE name = @FirstTimeAfterLeap", new { FirstTimeAfterLeap });
        Save(connection, LastTrustedTime, now);
        return true;
    }

    private static bool IsLeapRecent(IDbConnection connection, Instant now)
    {
        if (Read(connection, FirstTimeAfterLeap) is { } leap && now >= leap && now - leap <= MaxStep)
        {
            return now - leap < Duration.FromDays(WaitingDays);
        }

        Save(connection, FirstTimeAfterLeap, now);
        return true;
    }

    private static Instant? Read(IDbConnection connection, string name)
    {
        var stored = connection.ExecuteScalar<long?>("SELECT due_at FROM schedule WHERE name = @name", new { name });
        return stored is { } milliseconds ? Instant.FromUnixTimeMilliseconds(milliseconds) : null;
    }

    private static void Save(IDbConnection connection, string name, Instant time)
    {
        const string Upsert =
            "INSERT INTO schedule VALUES (@name, @time) ON CONFLICT (name) DO UPDATE SET due_at = @time";
        connection.Execute(Upsert, new { name, time });
    }
}
