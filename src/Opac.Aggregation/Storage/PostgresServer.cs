using System.Data;
using Dapper;
using Npgsql;

namespace Opac.Aggregation.Storage;

/// <summary>
/// The connections to the PostgreSQL that holds an installation's store. Those from the pool have a short time-out,
/// and long work gets connections of its own. While the server stalls, both are refused at once. Thread-safe.
/// </summary>
internal sealed class PostgresServer : IDisposable
{
    /// <summary>The schema for statements that read only PostgreSQL's own tables.</summary>
    public const string SystemSchema = "pg_catalog";

    private const int MaxConnectAttempts = 2;
    private const int FirstCommandTimeoutSeconds = 3;

    private readonly NpgsqlDataSource pool;
    private readonly string longWorkConnectionString;
    private readonly ConnectionSlots slots;
    private readonly StallDetector stallDetector;
    private readonly PoolerCheck poolerCheck;

    /// <param name="settings">The settings of the pooled connections.</param>
    public PostgresServer(NpgsqlConnectionStringBuilder settings)
    {
        PoolSize = settings.MaxPoolSize;
        pool = NpgsqlDataSource.Create(settings);
        longWorkConnectionString = PostgresSettings.ForLongWork(settings);
        slots = new ConnectionSlots(PoolSize);
        stallDetector = new StallDetector(Probe);

        var unpooled = new NpgsqlConnectionStringBuilder(settings.ConnectionString) { Pooling = false };
        poolerCheck = new PoolerCheck(() => OpenPlain(unpooled.ConnectionString));
    }

    public int PoolSize { get; }

    /// <summary>Takes a connection from the pool.</summary>
    /// <exception cref="StoreUnavailableException">The server stalls, or all connections are stuck.</exception>
    public NpgsqlConnection Open(string schema)
    {
        stallDetector.ThrowIfStalled();
        slots.Take();
        try
        {
            var connection = OpenPooled(schema);
            connection.StateChange += ReleaseSlotOnClosing;
            return connection;
        }
        catch
        {
            slots.Release();
            throw;
        }
    }

    /// <summary>
    /// Gives a connection the time-out of long work, unless it has it. Npgsql fixes the time-out on connecting, so this
    /// starts a new session.
    /// </summary>
    public void AllowLongWork(NpgsqlConnection connection, string schema)
    {
        if (!HasShortTimeout(connection))
        {
            return;
        }

        connection.Close();
        connection.ConnectionString = longWorkConnectionString;
        Connect(connection, schema);
    }

    public void Dispose()
    {
        stallDetector.Dispose();
        pool.Dispose();
    }

    private static NpgsqlConnection OpenPlain(string connectionString)
    {
        var connection = new NpgsqlConnection(connectionString);
        connection.Open();
        return connection;
    }

    private bool HasShortTimeout(NpgsqlConnection connection) => connection.ConnectionString == pool.ConnectionString;

    // After the server's restart every pooled connection is dead, which shows only on use. So a failure empties the
    // pool, and a fresh connection is tried.
    private NpgsqlConnection OpenPooled(string schema)
    {
        for (var attempt = 1; ; attempt++)
        {
            var connection = pool.CreateConnection();
            try
            {
                Connect(connection, schema);
                return connection;
            }
            catch (NpgsqlException exception)
            {
                pool.Clear();
                poolerCheck.Forget();
                if (attempt == MaxConnectAttempts || StoreFailure.IsTimeout(exception))
                {
                    throw;
                }
            }
        }
    }

    /// <summary>Opens a connection and chooses its schema. It is left closed if that fails.</summary>
    private void Connect(NpgsqlConnection connection, string schema)
    {
        stallDetector.RecordQuestion();
        try
        {
            connection.Open();
            poolerCheck.RequireOwnSession(connection);
            connection.Execute($"SET search_path = \"{schema}\"", commandTimeout: FirstCommandTimeoutSeconds);
            stallDetector.RecordAnswer();
        }
        catch (Exception exception)
        {
            if (!StoreFailure.IsTimeout(exception))
            {
                stallDetector.RecordAnswer();
            }

            connection.Close();
            throw;
        }
    }

    private void ReleaseSlotOnClosing(object sender, StateChangeEventArgs change)
    {
        if (change.CurrentState is ConnectionState.Closed or ConnectionState.Broken)
        {
            ((NpgsqlConnection)sender).StateChange -= ReleaseSlotOnClosing;
            slots.Release();
        }
    }

    private void Probe()
    {
        try
        {
            OpenPooled(SystemSchema).Dispose();
        }
        catch (Exception exception) when (exception is NpgsqlException or OpacException or ObjectDisposedException)
        {
            // The detector has been told what came of it, and callers meet the same failure themselves.
        }
    }
}
