using System.Data;
using System.Data.Common;
using System.IO.Hashing;
using System.Text;
using Dapper;
using Npgsql;

namespace Opac.Aggregation.Storage;

/// <summary>One database as a schema in PostgreSQL. All schemas share one pool of connections.</summary>
internal sealed class PostgresSchema(PostgresServer server, string name, Migrations migrations) : StoreDatabase
{
    private const string SchemaPrefix = "opac/";
    private const string WritingLock = "writing";
    private const string MigratingLock = "migrating";

    // PostgreSQL allows a schema's name 63 bytes. A database with a longer name gets the start of it and a hash, and
    // the schema's comment always has the whole name.
    private const int MaxNameLength = 55;
    private const int ShortenedNameLength = 38;

    private readonly string schema = ToSchemaName(name);
    private volatile bool isMigrated;

    public override string Name => $"\"{schema}\" in PostgreSQL";

    public override bool Exists => ListDatabaseNames(server).Contains(name);

    /// <summary>Returns the names of all databases that Opac keeps as schemas on a server.</summary>
    public static List<string> ListDatabaseNames(PostgresServer server)
    {
        using var connection = server.Open(PostgresServer.SystemSchema);
        var comments = connection.Query<string?>(
            $"SELECT obj_description(oid, 'pg_namespace') FROM pg_namespace WHERE nspname LIKE '{SchemaPrefix}%'"
        );
        return [.. comments.OfType<string>()];
    }

    public override NpgsqlConnection Open()
    {
        if (!isMigrated)
        {
            LossGuard?.RefuseToCreateAgain();
            Migrate();
            LossGuard?.Remember();
            isMigrated = true;
        }

        return Connect();
    }

    public override NpgsqlConnection OpenForLongWork()
    {
        var connection = Open();
        server.AllowLongWork(connection, schema);
        return connection;
    }

    public override ProcessLock GetLock(string name) => new PostgresAdvisoryLock(Connect, GetLockKey(name));

    // The lock ends with the transaction, so a writer that has lost it cannot commit.
    public override DbTransaction BeginWriting(
        DbConnection connection,
        Action onWaiting,
        CancellationToken cancellation
    )
    {
        server.AllowLongWork((NpgsqlConnection)connection, schema);

        // A writer that can be cancelled polls for the lock, for however long. Any other waits in the server.
        if (!cancellation.CanBeCanceled)
        {
            return BeginLocked(connection, WritingLock);
        }

        var transaction = connection.BeginTransaction();
        var parameters = new { key = GetLockKey(WritingLock) };
        ProcessLock.RetryUntilAcquired(
            () => connection.ExecuteScalar<bool>("SELECT pg_try_advisory_xact_lock(@key)", parameters),
            onWaiting,
            cancellation
        );
        return transaction;
    }

    public override DbTransaction BeginBriefWriting(DbConnection connection) => BeginLocked(connection, WritingLock);

    public override void CopyTo(string path)
    {
        using var source = OpenForLongWork();
        using var snapshot = source.BeginTransaction(IsolationLevel.RepeatableRead);
        using var file = new SqliteFile(path, migrations);
        using (var destination = file.Open())
        {
            TableCopy.ToSqlite(source, destination);
        }

        // Only the database itself is to remain, without pooled connections or a lock file.
        file.Dispose();
        File.Delete(file.MigrationLockPath);
    }

    public override void ReplaceWith(SqliteFile source)
    {
        using var destination = Open();
        using var transaction = BeginWriting(destination, onWaiting: () => { }, CancellationToken.None);
        using var file = source.Open();
        TableCopy.ToPostgres(file, destination);
        transaction.Commit();
    }

    public override void Delete()
    {
        using var connection = Connect();
        using var transaction = BeginWriting(connection, onWaiting: () => { }, CancellationToken.None);
        connection.Execute($"DROP SCHEMA IF EXISTS \"{schema}\" CASCADE");
        transaction.Commit();
        isMigrated = false;
    }

    public override void Dispose()
    {
        // The pool of connections belongs to the StoreLocation.
    }

    private static string ToSchemaName(string databaseName)
    {
        if (databaseName.Length <= MaxNameLength)
        {
            return SchemaPrefix + databaseName;
        }

        return $"{SchemaPrefix}{databaseName[..ShortenedNameLength]}~{Hash(databaseName):x16}";
    }

    // Advisory locks are numbers that all schemas share, so the schema's name goes into the key.
    private long GetLockKey(string purpose) => (long)Hash($"{schema} {purpose}");

    private static ulong Hash(string text) => XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(text));

    private NpgsqlConnection Connect() => server.Open(schema);

    /// <summary>Begins a transaction, and waits for a lock that ends with it.</summary>
    private DbTransaction BeginLocked(DbConnection connection, string purpose)
    {
        var transaction = connection.BeginTransaction();
        connection.Execute("SELECT pg_advisory_xact_lock(@key)", new { key = GetLockKey(purpose) });
        return transaction;
    }

    private void Migrate()
    {
        using var connection = Connect();
        RequireUtf8(connection);
        if (HasSchema(connection) && FindPendingScripts(connection).Count == 0)
        {
            return;
        }

        server.AllowLongWork(connection, schema);
        using var transaction = BeginLocked(connection, MigratingLock);
        CreateSchemaIfMissing(connection);
        foreach (var script in FindPendingScripts(connection))
        {
            connection.Execute(MigrationTranslator.ToPostgres(migrations.ReadScript(script)));
            connection.Execute("INSERT INTO SchemaVersions VALUES (@script)", new { script });
        }

        transaction.Commit();
    }

    private List<string> FindPendingScripts(NpgsqlConnection connection)
    {
        var appliedScripts = connection.Query<string>("SELECT ScriptName FROM SchemaVersions").AsList();
        return migrations.FindPending(appliedScripts, Name);
    }

    private static void RequireUtf8(NpgsqlConnection connection)
    {
        var encoding = connection.ExecuteScalar<string>("SHOW server_encoding");
        if (encoding != "UTF8")
        {
            throw new OpacException(
                $"The database that {StoreLocation.ConnectionStringVariable} names has the encoding {encoding}. Expected UTF8."
            );
        }
    }

    private bool HasSchema(NpgsqlConnection connection)
    {
        const string CountSchemas = "SELECT count(*) FROM pg_namespace WHERE nspname = @schema";
        return connection.ExecuteScalar<int>(CountSchemas, new { schema }) > 0;
    }

    private void CreateSchemaIfMissing(NpgsqlConnection connection)
    {
        if (HasSchema(connection))
        {
            return;
        }

        // Names consist of ids and Opac's own words, and so hold no quote.
        connection.Execute(
            $"""
            CREATE SCHEMA "{schema}";
            COMMENT ON SCHEMA "{schema}" IS '{name}';
            CREATE TABLE SchemaVersions (ScriptName TEXT PRIMARY KEY)
            """
        );
    }
}
