using Dapper;
using Npgsql;

namespace Opac.Aggregation.Storage;

/// <summary>
/// A lock among all nodes that share a PostgreSQL server. It takes up one connection while it is held.
/// </summary>
/// <param name="connect">Opens that connection.</param>
internal sealed class PostgresAdvisoryLock(Func<NpgsqlConnection> connect, long key) : ProcessLock
{
    public override IDisposable? TryAcquire()
    {
        var connection = connect();
        var isAcquired = false;
        try
        {
            isAcquired = connection.ExecuteScalar<bool>("SELECT pg_try_advisory_lock(@key)", new { key });
            return isAcquired ? new HeldLock(connection, key) : null;
        }
        finally
        {
            if (!isAcquired)
            {
                connection.Dispose();
            }
        }
    }

    private sealed class HeldLock(NpgsqlConnection connection, long key) : IDisposable
    {
        public void Dispose()
        {
            try
            {
                connection.Execute("SELECT pg_advisory_unlock(@key)", new { key });
            }
            catch (NpgsqlException)
            {
                // The lock has gone with the connection.
            }
            finally
            {
                connection.Dispose();
            }
        }
    }
}
