using Dapper;
using Npgsql;

namespace Opac.Aggregation.Storage;

/// <summary>
/// Makes sure that each connection has a session of PostgreSQL to itself. Opac keeps the choice of a schema and its
/// locks in the session, so behind a pooler that shares sessions it would read one catalogue for another. Thread-safe.
/// </summary>
/// <param name="openSecond">Opens a further connection to the same server.</param>
internal sealed class PoolerCheck(Func<NpgsqlConnection> openSecond)
{
    private const int Rounds = 5;

    private readonly Lock sync = new();
    private volatile bool hasPassed;

    /// <summary>Checks the way to the server, unless it has passed before. It changes nothing in any session.</summary>
    /// <exception cref="OpacException">A pooler shares sessions among its clients.</exception>
    public void RequireOwnSession(NpgsqlConnection connection)
    {
        if (hasPassed)
        {
            return;
        }

        // On connecting, PostgreSQL tells the id of the session's process. A pooler makes one up.
        if (ReadProcessId(connection) == connection.ProcessID)
        {
            hasPassed = true;
            return;
        }

        // Checks take turns, since each takes up two of the pooler's sessions.
        lock (sync)
        {
            hasPassed = hasPassed || KeepsSessionsApart(connection);
        }

        if (!hasPassed)
        {
            throw new OpacException(
                $"{StoreLocation.ConnectionStringVariable} leads to a connection pooler, such as PgBouncer, in "
                    + "transaction or statement mode. Opac needs a session to itself for each connection. "
                    + "Set pool_mode = session for this database, or connect to PostgreSQL directly."
            );
        }
    }

    /// <summary>Has the next connection checked again, as when the pooler may have been restarted.</summary>
    public void Forget() => hasPassed = false;

    private static int ReadProcessId(NpgsqlConnection connection) =>
        connection.ExecuteScalar<int>("SELECT pg_backend_pid()");

    // A pooler that hands out the session freed last, or has only one, gives both connections the same. One that hands
    // them out in turn, or is busy, gives one connection several.
    private bool KeepsSessionsApart(NpgsqlConnection first)
    {
        using var second = openSecond();
        var firstIds = new HashSet<int>();
        var secondIds = new HashSet<int>();
        for (var round = 0; round < Rounds; round++)
        {
            firstIds.Add(ReadProcessId(first));
            firstIds.Add(ReadProcessId(first));
            secondIds.Add(ReadProcessId(second));
        }

        return firstIds.Count == 1 && secondIds.Count == 1 && !firstIds.Overlaps(secondIds);
    }
}
